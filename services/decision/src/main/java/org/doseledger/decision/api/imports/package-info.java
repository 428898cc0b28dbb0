/** The routes that import patients. */
package org.doseledger.decision.api.imports;

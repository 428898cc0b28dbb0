/** Importing patients into a running trial. */
package org.doseledger.cli.imports;

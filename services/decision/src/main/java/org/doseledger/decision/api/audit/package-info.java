/** The routes that give a trial's whole record. */
package org.doseledger.decision.api.audit;

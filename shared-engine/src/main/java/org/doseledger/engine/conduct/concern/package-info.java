/**
 * Finds the questions that a decision puts to the committee. Each is worked out from the state before and after, never
 * from the type of the event, so that a correction, a retraction, an import or an amendment cannot get round it.
 */
package org.doseledger.engine.conduct.concern;

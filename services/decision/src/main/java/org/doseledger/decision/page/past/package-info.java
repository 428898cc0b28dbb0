/** A trial's past, as pages ask about it. */
package org.doseledger.decision.page.past;

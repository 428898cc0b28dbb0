/** What the state of an arm forbids now: a dose above its ceiling, a start too soon, a start at all. */
package org.doseledger.engine.conduct.safeguard;

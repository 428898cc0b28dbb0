/** Plays stories of conduct, replays released ledgers, and forges bundles. */
package org.doseledger.validation.ledger;

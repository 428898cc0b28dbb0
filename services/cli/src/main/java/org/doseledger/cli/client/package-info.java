/** Calls to a running DoseLedger, and to other servers. */
package org.doseledger.cli.client;

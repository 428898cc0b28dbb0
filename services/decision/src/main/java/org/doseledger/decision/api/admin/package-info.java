/** The routes for tokens, sources and accounts. */
package org.doseledger.decision.api.admin;

/** What the service is told by its environment, and how it ends when that cannot be used. */
package org.doseledger.decision.settings;

/** Taking a trial's record out, and checking it. */
package org.doseledger.cli.audit;

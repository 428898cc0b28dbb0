/** The routes that run a trial: its arms, its patients and what is submitted to it. */
package org.doseledger.decision.api.trial;

/** Whether a trial's alerts reach people: testing its contacts, and saying when nobody is told. */
package org.doseledger.decision.contacts;

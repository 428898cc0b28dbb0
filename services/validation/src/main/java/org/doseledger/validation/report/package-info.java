/** The report that a trials unit signs. */
package org.doseledger.validation.report;

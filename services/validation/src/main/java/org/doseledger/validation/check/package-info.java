/** What a check is: its plan, its case files, and what it found. */
package org.doseledger.validation.check;

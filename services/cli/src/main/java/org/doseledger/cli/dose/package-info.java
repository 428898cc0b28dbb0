/** The next dose, and the doses that may follow, from a design and a table of patients. */
package org.doseledger.cli.dose;

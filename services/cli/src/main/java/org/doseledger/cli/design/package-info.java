/** Checking a design, and working out its parts. */
package org.doseledger.cli.design;

/** The commands that simulate trials. */
package org.doseledger.cli.simulation;

/** What every command uses: arguments, files, tables on the terminal and exit codes. */
package org.doseledger.cli.terminal;

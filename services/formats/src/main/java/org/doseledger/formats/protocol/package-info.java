/** The statistical section of a protocol, written from the design as a Word file. */
package org.doseledger.formats.protocol;

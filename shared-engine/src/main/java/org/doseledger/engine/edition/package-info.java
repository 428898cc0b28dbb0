/** The released engines, and what tells one from another. There is one engine in the code, and it can be any of them. */
package org.doseledger.engine.edition;

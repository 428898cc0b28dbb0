/** Plays the published and reference cases of each method to the engine. */
package org.doseledger.validation.method;

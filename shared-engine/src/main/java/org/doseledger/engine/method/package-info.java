/** The ways to pick a dose, each a {@link org.doseledger.engine.method.DoseMethod} with its formula and its source. */
package org.doseledger.engine.method;

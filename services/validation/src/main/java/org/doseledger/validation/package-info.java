/** {@code doseledger validate}: checks an installation against cases with known answers, and reports on it. */
package org.doseledger.validation;

/** What a form holds. */
package org.doseledger.decision.page.form;

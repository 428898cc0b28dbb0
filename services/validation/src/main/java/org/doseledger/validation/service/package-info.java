/** Starts a throw-away service, and checks it from outside as its users would meet it. */
package org.doseledger.validation.service;

package org.doseledger.validation.check;

/**
 * An expected value beside the observed one.
 *
 * @param strain the gap as a share of its tolerance; 0 where the two must be the same
 */
public record Comparison(String what, String expected, String observed, Verdict verdict, double strain) {}

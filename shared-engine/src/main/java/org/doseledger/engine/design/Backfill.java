package org.doseledger.engine.design;

/**
 * Opens every cleared dose to patients outside the escalation cohorts.
 *
 * @param patientsAtDose a dose is open until it has so many patients of both kinds
 */
public record Backfill(int patientsAtDose) {}

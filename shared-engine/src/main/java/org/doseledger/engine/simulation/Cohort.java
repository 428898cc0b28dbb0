package org.doseledger.engine.simulation;

/** The latest cohort of a simulated arm, or of one of its populations when they enrol side by side. */
final class Cohort {
    int dose;
    int population;

    /** 0 until there is one. */
    int number;

    int firstPatient;

    /** Those who hold a place, and how many may. */
    int members;

    int size;

    /** When all of them have a DLT or the least follow-up, if every DLT is reported on its day. */
    double readyDay;

    void reset() {
        number = 0;
        members = 0;
        size = 0;
        readyDay = 0;
    }
}

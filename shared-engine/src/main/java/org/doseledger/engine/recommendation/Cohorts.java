package org.doseledger.engine.recommendation;

import java.util.Arrays;
import org.doseledger.engine.rules.DoseSet;

/** The running facts about an arm's escalation cohorts, which count only the patients who hold a place in one. */
final class Cohorts {
    /** By population, of its latest cohort: its number (or 0), dose, size, and first member. */
    final int[] number;

    final int[] dose;
    final int[] patients;
    final int[] firstPatient;

    /** By population: how many cohorts in a row have had the latest one's dose. */
    final int[] run;

    /** By population. */
    final long[] tried;

    /** By cell, the numbers of the first and the latest cohort there, or 0. */
    final int[] firstAt;

    final int[] latestAt;

    /** By cell, of the latest cohort there; undefined while there is none. */
    final int[] patientsAt;

    final int[] dltsAt;

    private final int doses;

    Cohorts(int populations, int doses) {
        this.doses = doses;
        number = new int[populations];
        dose = new int[populations];
        patients = new int[populations];
        firstPatient = new int[populations];
        run = new int[populations];
        tried = new long[populations];
        firstAt = new int[populations * doses];
        latestAt = new int[firstAt.length];
        patientsAt = new int[firstAt.length];
        dltsAt = new int[firstAt.length];
    }

    void reset() {
        for (int population = 0; population < number.length; population++) {
            number[population] = 0;
            patients[population] = 0;
            run[population] = 0;
            tried[population] = 0;
        }
        Arrays.fill(firstAt, 0);
        Arrays.fill(latestAt, 0);
    }

    void join(int patient, int population, int step, int cohort) {
        tried[population] |= DoseSet.of(step);
        // 1 on the dose of the latest cohort, else 0: a branch on that would often be guessed wrong.
        int stays = ((dose[population] ^ step) - 1) >>> 31;
        if (cohort > number[population]) {
            run[population] = stays * run[population] + 1;
            number[population] = cohort;
            firstPatient[population] = patient;
            patients[population] = 0;
        }
        if (cohort == number[population]) {
            run[population] = stays * (run[population] - 1) + 1;
            dose[population] = step;
            patients[population]++;
        }
        int cell = population * doses + step;
        if (firstAt[cell] == 0 || cohort < firstAt[cell]) {
            firstAt[cell] = cohort;
        }
        if (cohort > latestAt[cell]) {
            latestAt[cell] = cohort;
            patientsAt[cell] = 0;
            dltsAt[cell] = 0;
        }
        patientsAt[cell] += cohort == latestAt[cell] ? 1 : 0;
    }

    void hadDlt(int cell, int cohort) {
        dltsAt[cell] += cohort == latestAt[cell] ? 1 : 0;
    }
}

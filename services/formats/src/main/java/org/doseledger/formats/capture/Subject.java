package org.doseledger.formats.capture;

import java.time.LocalDate;
import org.doseledger.formats.text.Wording;

/**
 * A treated patient, whose rows are being read.
 *
 * @param key by which the files know the patient
 * @param name by which the trial does
 */
record Subject(String key, String name, LocalDate start, LocalDate windowEnd) {
    /** To begin a sentence. */
    String who() {
        return who(name);
    }

    static String who(String name) {
        return "Patient " + Wording.printable(name);
    }
}

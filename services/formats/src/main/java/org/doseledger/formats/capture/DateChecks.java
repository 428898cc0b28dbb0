package org.doseledger.formats.capture;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.sheet.Doubts;

/** Questions a date by the rest of its row. */
final class DateChecks {
    /** How the names of a start and of its end close, in SDTM, in ADaM and in most REDCap projects. */
    private static final List<Map.Entry<String, String>> ENDINGS = List.of(
            Map.entry("STDTC", "ENDTC"),
            Map.entry("STDT", "ENDT"),
            Map.entry("TRTSDT", "TRTEDT"),
            Map.entry("START", "END"),
            Map.entry("START", "STOP"),
            Map.entry("START_DATE", "END_DATE"),
            Map.entry("START_DATE", "STOP_DATE"));

    private DateChecks() {}

    /** Raises a doubt if the row ends before it starts. */
    static void order(When when, String patient, Doubts doubts) {
        String column = when.selector().column().toUpperCase(Locale.ROOT);
        for (Map.Entry<String, String> pair : ENDINGS) {
            Optional<When> end = partner(when, column, pair.getKey(), pair.getValue());
            Optional<When> start = partner(when, column, pair.getValue(), pair.getKey());
            When first = start.orElse(when);
            When last = end.orElse(when);
            if (last.latest().isBefore(first.earliest())) {
                doubts.raise(
                        Kind.DATE,
                        patient,
                        Subject.who(patient) + " has " + last.said() + " before " + first.said()
                                + ", so one of them is wrong.");
            }
        }
    }

    /** Raises a doubt if ADaM marks the date as imputed, as ASTDTF does for ASTDT. */
    static void imputed(When when, String patient, Doubts doubts) {
        String flag = when.selector().column().toUpperCase(Locale.ROOT).replaceFirst("DTM?$", "DTF");
        if (flag.endsWith("DTF") && when.row().code(flag).matches("[DMY]")) {
            doubts.raise(
                    Kind.DATE,
                    patient,
                    Subject.who(patient) + "'s " + when.said() + " is read as it stands, but was imputed: it has "
                            + when.row().said(flag) + ".");
        }
    }

    private static Optional<When> partner(When when, String column, String ending, String other) {
        if (!column.endsWith(ending)) {
            return Optional.empty();
        }
        Dataset dataset = when.row().dataset();
        int index = dataset.indexOf(column.substring(0, column.length() - ending.length()) + other);
        return index < 0
                ? Optional.empty()
                : Optional.of(when.row()
                        .when(when.selector().at(dataset.sheet().headers().get(index))));
    }
}

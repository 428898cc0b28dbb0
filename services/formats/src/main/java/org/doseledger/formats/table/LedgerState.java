package org.doseledger.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.text.Wording;

/**
 * What a committee has done to an arm that its patients do not show, as words in one cell of an export: {@code
 * closed:A:4 waived:too-toxic cohort-ended recruitment-ended}. Without it an export could read back to another result.
 */
record LedgerState(
        Map<String, String> closed,
        Set<String> waived,
        boolean cohortEnded,
        boolean recruitmentEnded,
        boolean stoppedUnderHold) {
    static final LedgerState NONE = new LedgerState(Map.of(), Set.of(), false, false, false);

    private static final int LONGEST = 4000;
    private static final String COHORT_ENDED = "cohort-ended";
    private static final String RECRUITMENT_ENDED = "recruitment-ended";
    private static final String STOPPED_UNDER_HOLD = "stopped-under-hold";

    static String write(ArmHistory history) {
        List<String> words = new ArrayList<>();
        new TreeMap<>(history.closedPopulations())
                .forEach((population, dose) -> words.add("closed:" + population + ":" + dose));
        new TreeSet<>(history.waived()).forEach(rule -> words.add("waived:" + rule));
        if (history.cohortEnded()) {
            words.add(COHORT_ENDED);
        }
        if (history.recruitmentEnded()) {
            words.add(RECRUITMENT_ENDED);
        }
        if (history.stoppedUnderHold()) {
            words.add(STOPPED_UNDER_HOLD);
        }
        return String.join(" ", words);
    }

    static LedgerState read(Cell cell, ArmDesign arm) {
        List<String> words =
                cell.text(LONGEST).map(text -> List.of(text.split(" "))).orElse(List.of());
        Map<String, String> closed = new HashMap<>();
        Set<String> waived = new HashSet<>();
        for (String word : words) {
            String[] parts = word.split(":", -1);
            if (parts.length == 3
                    && parts[0].equals("closed")
                    && arm.doseIds().contains(parts[2])
                    && arm.populations().stream()
                            .anyMatch(population -> population.id().equals(parts[1]))) {
                closed.put(parts[1], parts[2]);
            } else if (parts.length == 2 && parts[0].equals("waived")) {
                waived.add(parts[1]);
            } else if (!Set.of(COHORT_ENDED, RECRUITMENT_ENDED, STOPPED_UNDER_HOLD)
                    .contains(word)) {
                cell.refuse(Wording.quote(word) + " is not what an export of this design writes here.");
            }
        }
        return new LedgerState(
                closed,
                waived,
                words.contains(COHORT_ENDED),
                words.contains(RECRUITMENT_ENDED),
                words.contains(STOPPED_UNDER_HOLD));
    }

    ArmHistory with(List<Observation> patients) {
        return new ArmHistory(patients, null, closed, cohortEnded, waived, recruitmentEnded, stoppedUnderHold);
    }
}

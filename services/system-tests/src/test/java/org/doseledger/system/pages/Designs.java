package org.doseledger.system.pages;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Trial;

/** Small designs whose behaviour is easy to foresee. */
final class Designs {
    /** Cohorts of three, each approved by the committee, and a hold at the first DLT on the lowest dose. */
    static final String STRICT = """
            format: 1
            trial: STRICT
            title: A strict trial
            seed: 1
            approval: committee
            arms:
              - id: A
                label: Study drug
                target: 0.25
                doses:
                  - {id: "1", label: 10 mg daily}
                  - {id: "2", label: 20 mg daily}
                  - {id: "3", label: 40 mg daily}
                skeleton: [0.1, 0.25, 0.4]
                model: {curve: power, estimation: bayes, priorSd: 1}
                followUp: {windowDays: 28, weights: linear}
                cohort: {size: 3, minFollowUpDays: 14}
                startDose: "1"
                maxPatients: 12
                restrictions:
                  - {rule: no-skip, from: highest-tried}
                stopping:
                  - {rule: dlt-count, dlts: 1}
                finalDose: model
            """;

    static final String AUTOMATIC = STRICT.replace("approval: committee", "approval: automatic");

    /** Two members sign each decision. */
    static final String TWO_SIGNERS =
            AUTOMATIC.replace("approval: automatic", "approval: automatic\ncommittee: {signatures: 2}");

    static final String BLRM =
            "name: blrm, referenceAmount: 40, priorMeans: [-1, 0], priorSds: [1, 1], targetFrom: 0.16, targetTo: 0.33, overdoseProbability: 0.25";

    /** Far enough back that any follow-up of a test is in the past. */
    static final LocalDate START = LocalDate.now(ZoneOffset.UTC).minusDays(60);

    private Designs() {}

    /** A cohort of three at site North, followed until the model would go up to dose 2. Gives their admissions. */
    static List<Long> firstCohort(Trial trial) {
        List<Long> admissions = new ArrayList<>();
        for (String patient : List.of("P1", "P2", "P3")) {
            admissions.add(report(trial, "patient-enrolled", patient, 0, Map.of("site", "North"))
                    .path("seq")
                    .asLong());
        }
        List.of("P1", "P2", "P3").forEach(patient -> trial.followUp(patient, START.plusDays(20)));
        return admissions;
    }

    /** A site's report, dated so many days after the start. */
    static JsonNode report(Trial trial, String type, String patient, int day, Map<String, ?> more) {
        Map<String, Object> body = new HashMap<>(more);
        body.putAll(Map.of(
                "type", type, "patient", patient, "date", START.plusDays(day).toString()));
        return trial.submit("site", body).ok();
    }
}

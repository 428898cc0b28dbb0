package org.doseledger.system.pages;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.system.harness.Api;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;

/** A made-up trial with something on every page. */
final class Showcase {
    private Showcase() {}

    /** ADePT-DDR with controls and four cohorts, the last still in follow-up, and a fifth that awaits its decision. */
    static Trial adept(Api api) {
        String id = "ADEPT-" + UUID.randomUUID().toString().substring(0, 4).toUpperCase(Locale.ROOT);
        String design = Checkout.example("adept-ddr.yaml").replace("trial: ADEPT-DDR", "trial: " + id);
        Trial trial = new Trial(api, id, design);
        trial.submit(
                        "statistician",
                        Map.of(
                                "type",
                                "trial-opened",
                                "madeUp",
                                true,
                                "design",
                                DesignFiles.toJson(DesignFiles.read(design.getBytes(StandardCharsets.UTF_8)))))
                .ok();
        trial.setContacts(Map.of("emails", List.of("committee@example.org")));
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        for (int cohort = 0; cohort < 4; cohort++) {
            List<JsonNode> recommendations = trial.events("dose-recommended");
            trial.submit(
                            "committee",
                            Map.of(
                                    "type",
                                    "committee-decided",
                                    "arm",
                                    "AZD6738",
                                    "decision",
                                    "approve",
                                    "recommendation",
                                    recommendations
                                            .get(recommendations.size() - 1)
                                            .path("seq")
                                            .asLong()))
                    .ok();
            for (int member = 0; member < 3; member++) {
                int number = 3 * cohort + member + 1;
                String patient = "P%02d".formatted(number);
                int daysAgo = 600 - 150 * cohort - 12 * member;
                LocalDate start = today.minusDays(daysAgo);
                enrol(trial, patient, start, "AZD6738", member == 1 ? "South" : "North");
                if (number == 8 || number == 11) {
                    trial.submit(
                                    "site",
                                    Map.of(
                                            "type",
                                            "dlt-reported",
                                            "patient",
                                            patient,
                                            "date",
                                            start.plusDays(30 + 4 * number).toString(),
                                            "term",
                                            "Mucositis",
                                            "grade",
                                            3))
                            .ok();
                } else {
                    trial.followUp(patient, start.plusDays(Math.min(413, daysAgo - (number == 7 ? 100 : 10))));
                }
            }
            enrol(trial, "C0" + (cohort + 1), today.minusDays(590 - 150L * cohort), "RT", "North");
        }
        trial.dlt("C02", today.minusDays(400));
        return trial;
    }

    /** Three patients through the window without a DLT, under the method with these keys. */
    static Trial under(Stack stack, String method) {
        boolean partial = method.contains("tite");
        Trial trial = stack.openDesign("""
                format: 1
                trial: METHOD
                approval: automatic
                arms:
                  - id: A
                    target: 0.3
                    unit: mg
                    doses: [{id: 1, amount: 10}, {id: 2, amount: 20}, {id: 3, amount: 40}]
                    method: {%s}
                    followUp: {windowDays: 28, weights: %s}
                    cohort: {size: 3, minFollowUpDays: %d}
                    startDose: 1
                    maxPatients: 18
                """.formatted(method, partial ? "linear" : "complete", partial ? 0 : 28));
        List.of("P1", "P2", "P3").forEach(patient -> trial.enrol(patient, Designs.START));
        List.of("P1", "P2", "P3").forEach(patient -> trial.followUp(patient, Designs.START.plusDays(28)));
        return trial;
    }

    /** A death, a suspected DLT and a dosing error, with a patient who must not start and a first signature. */
    static Trial untidy(Stack stack) {
        Trial trial = stack.openDesign(Designs.TWO_SIGNERS
                .replace(
                        "A strict trial",
                        "A first-in-human study of an inhibitor with concurrent chemoradiotherapy in locally advanced disease")
                .replace("Study drug", "Hydroxymethylglutarylcoenzymereductaseinhibitor with radiotherapy"));
        Designs.firstCohort(trial);
        Designs.report(
                trial,
                "patient-enrolled",
                "NORTH-GENERAL-0000000000000000000004",
                21,
                Map.of("started", false, "site", "North"));
        Designs.report(
                trial, "dose-modified", "P2", 12, Map.of("change", "interrupted", "reason", "Raised liver enzymes"));
        Designs.report(
                trial,
                "adverse-event-reported",
                "P2",
                22,
                Map.of("term", "Hepatitis", "grade", 3, "suspectedDlt", true));
        Designs.report(
                trial, "treatment-started", "P3", 0, Map.of("dose", "2", "reason", "The wrong bottle was dispensed"));
        Designs.report(trial, "patient-died", "P1", 24, Map.of("cause", "Sepsis"));
        trial.submit(
                        "committee",
                        Map.of(
                                "type",
                                "committee-decided",
                                "arm",
                                "A",
                                "decision",
                                "overrule",
                                "dose",
                                "1",
                                "reason",
                                "Three more patients at the lowest dose",
                                "attendees",
                                List.of("The chair", "The statistician"),
                                "recommendation",
                                trial.recommendation("A").path("seq")))
                .ok();
        return trial;
    }

    private static void enrol(Trial trial, String patient, LocalDate date, String arm, String site) {
        trial.submit(
                        "site",
                        Map.of(
                                "type",
                                "patient-enrolled",
                                "patient",
                                patient,
                                "date",
                                date.toString(),
                                "arm",
                                arm,
                                "site",
                                site))
                .ok();
    }
}

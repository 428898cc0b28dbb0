package org.doseledger.validation.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.PermutedBlocks;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** One story of a file such as cases/conduct.yaml, whose head explains the steps. It is decided as the service decides. */
public final class Story {
    private static final LocalDate DAY_ZERO = LocalDate.of(2023, 1, 2);
    private static final Map<String, String> REPORTS = Map.ofEntries(
            Map.entry("enrol", "patient-enrolled"),
            Map.entry("start", "treatment-started"),
            Map.entry("visit", "follow-up-recorded"),
            Map.entry("dlt", "dlt-reported"),
            Map.entry("died", "patient-died"),
            Map.entry("withdraw", "patient-withdrawn"),
            Map.entry("adverse", "adverse-event-reported"),
            Map.entry("modify", "dose-modified"),
            Map.entry("exclude", "patient-ruled-non-evaluable"),
            Map.entry("import", "patient-imported"));
    private static final List<String> OF_THE_STORY =
            List.of("day", "gets", "refused", "alert", "alerts", "concerns", "finalDose", "of", "as");

    private final Randomiser randomiser = new PermutedBlocks("a secret for tests".getBytes(StandardCharsets.UTF_8));
    private final List<String> lines = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();
    private final List<String> observed = new ArrayList<>();
    private CaseDesign design;
    private TrialState state = TrialState.empty();
    private String head = Chain.START;
    private int day;
    private String stepName = "";

    private Story(CaseDesign design) {
        this.design = design;
    }

    /** Each story gives one comparison, of all that it expects, step by step. */
    public static void playAll(CaseFiles files, JsonNode given, Findings found) throws IOException {
        JsonNode file = files.tree(given.required("file").asText());
        for (Map.Entry<String, JsonNode> each : file.required("stories").properties()) {
            JsonNode text = each.getValue();
            Story story = new Story(CaseDesign.ofArm(file.required("arm"))
                    .withTrial(CaseFiles.YAML
                            .createObjectNode()
                            .put("approval", text.path("approval").asText("automatic")))
                    .withTrial(text.path("trial"))
                    .withArm(text.path("arm")));
            story.play(text.required("steps"));
            found.same(each.getKey(), String.join("\n", story.expected), String.join("\n", story.observed));
        }
    }

    /** Plays every step, whatever comes of those before it. */
    private void play(JsonNode steps) {
        Actor statistician = new Actor("statistician", "statistician", Set.of(Role.STATISTICIAN), null);
        append(Conduct.decide(state, new TrialOpened(design.design(), false), context(statistician)));
        int number = 0;
        for (JsonNode step : steps) {
            day = Math.max(day, step.path("day").asInt());
            int known = state.alerts().size();
            String verb = step.fieldNames().next();
            JsonNode subjects = step.required(verb);
            stepName = ++number + ". " + verb + (subjects.isObject() ? "" : " " + Findings.words(subjects));
            List<String> refusals = new ArrayList<>();
            Set<String> doses = new LinkedHashSet<>();
            for (JsonNode subject : subjects.isArray() ? subjects : List.of(subjects)) {
                refusals.add(submit(step, verb, subject, doses));
            }
            if (step.has("refused") || !refusals.stream().allMatch("none"::equals)) {
                expect("refused as", step.path("refused"), new LinkedHashSet<>(refusals));
            }
            if (step.has("gets")) {
                expect("dose", step.path("gets"), doses);
            }
            check(step, state.alerts().stream().skip(known).map(Alert::event).toList());
        }
        Verification replay = new Verifier().verify(lines);
        expected.add("The ledger replays");
        observed.add(
                replay.passed() && replay.events() == state.seq()
                        ? "The ledger replays"
                        : "Replay: " + replay.finding());
    }

    /** Gives the code of its refusal, or "none". */
    private String submit(JsonNode step, String verb, JsonNode subject, Set<String> doses) {
        Request request;
        try {
            request = request(step, verb, subject);
        } catch (Refusal malformed) {
            return malformed.code();
        }
        String author = step.path("as").asText("anybody");
        Context context = context(new Actor(author, author, Permissions.rolesFor(request.getClass()), null));
        try {
            Outcome outcome = Conduct.decide(state, request, context);
            append(outcome);
            if (outcome.accepted().event() instanceof PatientEnrolled enrolled) {
                doses.add(Findings.words(enrolled.dose()));
            }
            return "none";
        } catch (Refusal refusal) {
            if (request instanceof DltReported dlt) {
                append(Conduct.noteRefusedDlt(
                        state, new DltReportRefused(dlt.patient(), String.valueOf(refusal.getMessage())), context));
            }
            return refusal.code();
        }
    }

    private Request request(JsonNode step, String verb, JsonNode subject) {
        ObjectNode body = step.deepCopy();
        body.remove(OF_THE_STORY).remove(verb);
        if (step.has("day")) {
            body.put("date", DAY_ZERO.plusDays(step.path("day").asInt()).toString());
        }
        switch (verb) {
            case "amend" -> {
                ObjectNode ofTrial = subject.<ObjectNode>deepCopy().retain("approval", "committee");
                design = design.withTrial(ofTrial)
                        .withArm(subject.<ObjectNode>deepCopy().remove(List.of("approval", "committee")));
                body.put("type", "design-amended").put("reason", "Amended").set("design", design.keys());
            }
            case "decide" ->
                body.put("type", "committee-decided")
                        .put("arm", arm().id())
                        .put("decision", subject.asText())
                        .put("reason", "Minuted")
                        .put(
                                "recommendation",
                                arm().track(step.path("population").textValue())
                                        .orElseThrow()
                                        .recommendationSeq())
                        .remove("population");
            case "retract", "correct" ->
                body.put("type", "event-" + verb + "ed")
                        .put("reason", "In error")
                        .put("seq", latest(step.path("of").asText(), subject.asText()));
            default -> body.put("type", requireNonNull(REPORTS.get(verb), verb)).put("patient", subject.asText());
        }
        Request request = EventJson.readRequest(body);
        return verb.equals("import")
                ? new DataImported.Submission("f.csv", "0".repeat(64), state.seq(), List.of(request))
                : request;
    }

    private long latest(String patient, String type) {
        return state.patient(patient).orElseThrow().facts().stream()
                .filter(fact -> EventTypes.of(fact.event().getClass()).equals(type))
                .mapToLong(Fact::seq)
                .max()
                .orElseThrow();
    }

    private void check(JsonNode step, List<AlertRaised> raised) {
        JsonNode recommendation =
                EventJson.MAPPER.valueToTree(arm().tracks().get(0).recommendation());
        if (step.has("alert")) {
            String kind = step.path("alert").asText();
            List<String> safety =
                    kinds(raised.stream().filter(alert -> alert.kind().safety()));
            expect("safety alert", kind, safety.contains(kind) ? kind : safety);
        }
        if (step.has("alerts")) {
            expect("alerts", step.path("alerts"), kinds(raised.stream()));
        }
        if (step.has("concerns")) {
            expect(
                    "concerns",
                    step.path("concerns"),
                    recommendation.path("concerns").findValuesAsText("kind"));
        }
        if (step.has("finalDose")) {
            expect("final dose", step.path("finalDose"), recommendation.at("/finalDose/dose"));
        }
    }

    private static List<String> kinds(Stream<AlertRaised> alerts) {
        return alerts.map(alert -> EventJson.MAPPER.valueToTree(alert.kind()).asText())
                .toList();
    }

    private void expect(String what, Object wanted, Object seen) {
        expected.add(stepName + ": " + what + " " + Findings.words(wanted));
        observed.add(stepName + ": " + what + " " + Findings.words(seen));
    }

    private ArmState arm() {
        return state.arm(state.design().arms().get(0).id()).orElseThrow();
    }

    private Context context(Actor actor) {
        return new Context(actor, DAY_ZERO.plusDays(day).atTime(12, 0).toInstant(ZoneOffset.UTC), randomiser);
    }

    private void append(Outcome outcome) {
        state = outcome.state();
        for (LedgerEvent event : Chain.link(state.id(), "s" + lines.size(), head, outcome.entries())) {
            lines.add(event.line());
            head = event.hash();
        }
    }
}

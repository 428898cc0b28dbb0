package org.doseledger.formats.conduct;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Permissions;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.formats.event.EventJson;

/** One story of a file such as cases/conduct.yaml, whose head explains the steps. */
public final class Story {
    private static final YAMLMapper YAML = new YAMLMapper();
    private static final Map<String, String> REPORTS = Map.of(
            "enrol",
            "patient-enrolled",
            "start",
            "treatment-started",
            "visit",
            "follow-up-recorded",
            "dlt",
            "dlt-reported",
            "died",
            "patient-died",
            "withdraw",
            "patient-withdrawn",
            "adverse",
            "adverse-event-reported",
            "modify",
            "dose-modified",
            "exclude",
            "patient-ruled-non-evaluable",
            "import",
            "patient-imported");
    private static final List<String> OF_THE_STORY =
            List.of("day", "gets", "refused", "alert", "alerts", "concerns", "finalDose", "of", "as");

    private final String name;
    private final ObjectNode design;
    private final JsonNode steps;
    private final List<String> faults = new ArrayList<>();
    private TrialRun run;

    private Story(String name, JsonNode arm, JsonNode story) {
        this.name = name;
        steps = story.path("steps");
        design = YAML.createObjectNode()
                .put("format", 1)
                .put("trial", "STORY")
                .put("approval", story.path("approval").asText("automatic"));
        ObjectNode own = design.putArray("arms").addObject().setAll((ObjectNode) arm.deepCopy());
        story.path("arm").properties().forEach(key -> own.set(key.getKey(), key.getValue()));
        story.path("trial").properties().forEach(key -> design.set(key.getKey(), key.getValue()));
    }

    public static List<Story> read(InputStream file) throws IOException {
        JsonNode cases = YAML.readTree(file);
        return cases.path("stories")
                .propertyStream()
                .map(story -> new Story(story.getKey(), cases.path("arm"), story.getValue()))
                .toList();
    }

    /** Plays every step, whatever comes of those before it. */
    public TrialRun play() {
        run = new TrialRun(design.toString());
        for (JsonNode step : steps) {
            run.on(Math.max(run.day(), step.path("day").asInt()));
            int known = run.state().alerts().size();
            String verb = step.fieldNames().next();
            (step.get(verb).isArray() ? step.get(verb).valueStream() : Stream.of(step.get(verb)))
                    .forEach(subject -> submit(step, verb, subject));
            check(
                    step,
                    run.state().alerts().stream().skip(known).map(Alert::event).toList());
        }
        return run;
    }

    /** How the play departed from what the story expects. */
    public List<String> faults() {
        return faults;
    }

    private void submit(JsonNode step, String verb, JsonNode subject) {
        Request request = null;
        Actor actor = null;
        String refused = "";
        try {
            request = request(step, verb, subject);
            actor = new Actor(
                    step.path("as").asText("anybody"),
                    step.path("as").asText("anybody"),
                    Permissions.rolesFor(request.getClass()),
                    null);
            if (run.submit(actor, request).accepted().event() instanceof PatientEnrolled enrolled && step.has("gets")) {
                expect(step, "the dose", step.path("gets").asText(), enrolled.dose());
            }
        } catch (Refusal refusal) {
            refused = refusal.code();
            if (request instanceof DltReported dlt) {
                run.record(Conduct.noteRefusedDlt(
                        run.state(), new DltReportRefused(dlt.patient(), refusal.getMessage()), run.context(actor)));
            }
        }
        expect(step, "the refusal", step.path("refused").asText(), refused);
    }

    private Request request(JsonNode step, String verb, JsonNode subject) {
        ObjectNode body = step.deepCopy();
        body.remove(OF_THE_STORY).remove(verb);
        if (step.has("day")) {
            body.put("date", TrialRun.date(step.path("day").asInt()).toString());
        }
        switch (verb) {
            case "amend" -> {
                subject.properties()
                        .forEach(key -> (Set.of("approval", "committee").contains(key.getKey())
                                        ? design
                                        : (ObjectNode) design.at("/arms/0"))
                                .set(key.getKey(), key.getValue()));
                body.put("type", "design-amended").put("reason", "Amended").set("design", design.deepCopy());
            }
            case "decide" ->
                body.put("type", "committee-decided")
                        .put("arm", "A")
                        .put("decision", subject.asText())
                        .put("reason", "Minuted")
                        .put(
                                "recommendation",
                                run.arm()
                                        .track(step.path("population").textValue())
                                        .orElseThrow()
                                        .recommendationSeq())
                        .remove("population");
            case "retract", "correct" ->
                body.put("type", "event-" + verb + "ed")
                        .put("reason", "In error")
                        .put("seq", latest(step.path("of").asText(), subject.asText()));
            default -> body.put("type", REPORTS.get(verb)).put("patient", subject.asText());
        }
        Request request = EventJson.readRequest(body);
        return verb.equals("import")
                ? new DataImported.Submission(
                        "f.csv", "0".repeat(64), run.state().seq(), List.of(request))
                : request;
    }

    private long latest(String patient, String type) {
        return run.state().patient(patient).orElseThrow().facts().stream()
                .filter(fact -> EventTypes.of(fact.event().getClass()).equals(type))
                .mapToLong(Fact::seq)
                .max()
                .orElseThrow();
    }

    private void check(JsonNode step, List<AlertRaised> raised) {
        JsonNode recommendation = EventJson.MAPPER.valueToTree(run.recommendation());
        List<String> safety = kinds(raised.stream().filter(alert -> alert.kind().safety()));
        if (step.has("alert") && !safety.contains(step.path("alert").asText())) {
            faults.add(step + ": the safety alerts are " + safety);
        }
        if (step.has("alerts")) {
            expect(step, "the alerts", texts(step.path("alerts")), kinds(raised.stream()));
        }
        if (step.has("concerns")) {
            expect(
                    step,
                    "the concerns",
                    texts(step.path("concerns")),
                    recommendation.path("concerns").findValuesAsText("kind"));
        }
        if (step.has("finalDose")) {
            expect(
                    step,
                    "the final dose",
                    step.path("finalDose").textValue(),
                    recommendation.at("/finalDose/dose").textValue());
        }
    }

    private static List<String> kinds(Stream<AlertRaised> alerts) {
        return alerts.map(alert -> EventJson.MAPPER.valueToTree(alert.kind()).asText())
                .toList();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private void expect(JsonNode step, String what, Object expected, Object found) {
        if (!Objects.equals(expected, found)) {
            faults.add(step + ": " + what + " should be '" + expected + "', not '" + found + "'");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

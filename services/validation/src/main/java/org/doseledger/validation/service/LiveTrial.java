package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.conduct.event.Actor;

/** A made-up trial on the throw-away service. Its statistician, who opened it, also reads its ledger. */
record LiveTrial(String id, Caller admin, Caller statistician) {

    static LiveTrial open(ThrowAwayService service, ObjectNode design) throws IOException, InterruptedException {
        LiveTrial trial = join(service, design.required("trial").asText());
        trial.statistician.post("/api/trials?madeUp=true", design);
        return trial;
    }

    /** One that may already be open. */
    static LiveTrial join(ThrowAwayService service, String id) throws IOException, InterruptedException {
        Caller admin = new Caller(
                service.address(), Files.readString(service.file("admin-token")).strip());
        return new LiveTrial(id, admin, hire(admin, id, "statistician", "statistician"));
    }

    /** A new caller with one role in this trial. */
    Caller hire(String name, String role) throws IOException, InterruptedException {
        return hire(admin, id, name, role);
    }

    String path(String rest) {
        return "/api/trials/" + id + rest;
    }

    /** The ledger's lines after that one. */
    List<JsonNode> events(long after) throws IOException, InterruptedException {
        List<JsonNode> events = new ArrayList<>();
        while (true) {
            JsonNode page = statistician.get(path("/events?limit=200&after=" + (after + events.size())));
            page.required("events").forEach(events::add);
            if (page.required("events").isEmpty()
                    || after + events.size() >= page.required("lastSeq").asLong()) {
                return events;
            }
        }
    }

    /** What people and their systems have put in the ledger since the trial opened, each as "type by author". */
    List<String> recorded() throws IOException, InterruptedException {
        return events(1).stream()
                .filter(event -> !event.at("/author/id").asText().equals(Actor.SYSTEM.id()))
                .map(event -> event.path("type").asText() + " by "
                        + event.path("actor").asText())
                .toList();
    }

    private static Caller hire(Caller admin, String trial, String name, String role)
            throws IOException, InterruptedException {
        JsonNode issued = admin.post("/api/tokens", Map.of("name", name, "roles", List.of(role), "trial", trial));
        return new Caller(admin.address(), issued.required("token").asText());
    }
}

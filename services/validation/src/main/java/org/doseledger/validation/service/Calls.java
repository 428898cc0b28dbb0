package org.doseledger.validation.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.doseledger.validation.check.Findings;

/** Makes the calls that a check lists, each as somebody of its {@code people}. The head of plan/service.yaml explains them. */
final class Calls {
    private static final Pattern MEMBER_OF_EACH = Pattern.compile("(.*)/\\*/(\\w+)");

    private final LiveTrial trial;
    private final Map<String, Caller> people = new HashMap<>();
    private final Map<String, String> tokenIds = new HashMap<>();

    private Calls(LiveTrial trial) {
        this.trial = trial;
        people.put("admin", trial.admin());
        people.put("statistician", trial.statistician());
        people.put("nobody", new Caller(trial.admin().address(), ""));
        people.put(
                "stranger",
                new Caller(trial.admin().address(), UUID.randomUUID().toString()));
    }

    static void play(LiveTrial trial, JsonNode given, Findings found) throws IOException, InterruptedException {
        Calls calls = new Calls(trial);
        for (Map.Entry<String, JsonNode> person : given.required("people").properties()) {
            ObjectNode grant = person.getValue().<ObjectNode>deepCopy().put("name", person.getKey());
            JsonNode issued = trial.admin()
                    .post("/api/tokens", grant.put("trial", grant.path("trial").asText(trial.id())));
            calls.people.put(
                    person.getKey(),
                    new Caller(trial.admin().address(), issued.required("token").asText()));
            calls.tokenIds.put(person.getKey(), issued.required("id").asText());
        }
        for (JsonNode call : given.required("calls")) {
            Caller.Answer answer = calls.make(call);
            List<String> expected = new ArrayList<>();
            List<String> observed = new ArrayList<>();
            for (Map.Entry<String, JsonNode> part : call.required("is").properties()) {
                String name = part.getKey().replaceAll("^/|/\\*", "").replace('/', ' ') + " ";
                expected.add(name + Findings.words(part.getValue()));
                observed.add(name
                        + Findings.words(
                                part.getKey().equals("status") ? answer.status : at(answer.json(), part.getKey())));
            }
            found.same(call.required("what").asText(), String.join("; ", expected), String.join("; ", observed));
        }
    }

    private Caller.Answer make(JsonNode call) throws IOException, InterruptedException {
        Caller caller = requireNonNull(people.get(call.required("as").asText()));
        if (call.has("get")) {
            return caller.call("GET", trial.path(call.path("get").asText()), null);
        }
        if (call.has("revoke")) {
            return caller.call(
                    "DELETE", "/api/tokens/" + tokenIds.get(call.path("revoke").asText()), null);
        }
        if (call.has("issue")) {
            return caller.call("POST", "/api/tokens", call.path("issue"));
        }
        ObjectNode body = call.required("submit").deepCopy();
        if (body.path("recommendation").asText().equals("latest")) {
            JsonNode latest = trial.statistician()
                    .get(trial.path("/arms/" + body.path("arm").asText() + "/recommendation"));
            body.set("recommendation", latest.required("seq"));
        }
        return caller.call("POST", trial.path("/events"), body);
    }

    private static Object at(JsonNode answer, String pointer) {
        Matcher each = MEMBER_OF_EACH.matcher(pointer);
        return each.matches()
                ? answer.at(each.group(1))
                        .valueStream()
                        .map(item -> item.path(each.group(2)))
                        .toList()
                : answer.at(pointer);
    }
}

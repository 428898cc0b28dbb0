package org.doseledger.validation.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Topics;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;
import org.jsoup.Jsoup;
import org.jsoup.nodes.FormElement;

/** Who may do what: by token, by password on the pages, and by a source's key on Kafka. */
public record Access(CaseFiles files, ThrowAwayService service) {

    public void calls(JsonNode given, Findings found) throws IOException, InterruptedException {
        LiveTrial trial = LiveTrial.open(service, CaseDesign.of(files, given).keys());
        Calls.play(trial, given, found);
        found.observe("recorded", trial.recorded());
    }

    /** A member of the committee fills in the pages' own forms, as a browser would. */
    public void password(JsonNode given, Findings found) throws Exception {
        LiveTrial trial = LiveTrial.open(service, CaseDesign.of(files, given).keys());
        String password = UUID.randomUUID().toString();
        trial.admin()
                .post(
                        "/api/users",
                        Map.of(
                                "username",
                                "member",
                                "name",
                                "Made-up member",
                                "password",
                                password,
                                "mustChangePassword",
                                false,
                                "grants",
                                List.of(Map.of("roles", List.of("committee"), "trial", trial.id()))));
        Visit visit =
                new Visit(Caller.client().cookieHandler(new CookieManager()).build(), service.address());
        String decision = "/trials/" + trial.id() + "/arms/A/decision";

        visit.submit(
                visit.get("/login"),
                "form[action=/login]",
                Map.of("username", "member", "password", "not the password"));
        found.observe(
                "outside",
                visit.get(decision)
                        .headers()
                        .firstValue("Location")
                        .map(to -> URI.create(to).getPath())
                        .orElse("the page itself"));
        visit.submit(visit.get("/login"), "form[action=/login]", Map.of("username", "member", "password", password));
        HttpResponse<String> review = visit.submit(visit.get(decision), "#approve form", Map.of());
        HttpResponse<String> refused = visit.submit(review, "main form", Map.of("password", "not the password"));
        found.observe("wrong", trial.recorded());
        visit.submit(refused, "main form", Map.of("password", password));
        found.await("right", trial::recorded);
        found.observe(
                "meaning",
                trial.events(0).stream()
                        .anyMatch(event -> !event.at("/data/meaning").asText().isBlank()));
    }

    /** Three records straight to Kafka: one signed with another key, one changed after signing, and an honest one. */
    public void producer(JsonNode given, Findings found) throws Exception {
        LiveTrial trial = LiveTrial.open(service, CaseDesign.of(files, given).keys());
        JsonNode source = trial.admin()
                .post("/api/sources", Map.of("name", "data capture", "roles", List.of("site"), "trial", trial.id()));
        String id = source.required("id").asText();
        String key = source.required("key").asText();
        try (KafkaProducer<byte[], byte[]> kafka = new KafkaProducer<>(
                service.properties("kafka-client.properties"), new ByteArraySerializer(), new ByteArraySerializer())) {
            Topics topics = new Topics(
                    "doseledger",
                    kafka.partitionsFor(source.required("topic").asText()).size());
            BiFunction<String, String, ProducerRecord<byte[], byte[]>> enrolment = (patient, signer) -> new Envelope(
                            patient,
                            trial.id(),
                            id,
                            null,
                            given.required("submit").<ObjectNode>deepCopy().put("patient", patient))
                    .toRecord(topics, signer);
            ProducerRecord<byte[], byte[]> signed = enrolment.apply("SIGNED", key);
            for (ProducerRecord<byte[], byte[]> each : List.of(
                    enrolment.apply("FORGED", "not the source's key"),
                    new ProducerRecord<>(
                            signed.topic(),
                            signed.partition(),
                            signed.key(),
                            enrolment.apply("CHANGED", key).value(),
                            signed.headers()),
                    enrolment.apply("HONEST", key))) {
                kafka.send(each).get(Caller.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
        }
        found.await("recorded", trial::recorded);
        found.observe(
                "patients",
                trial.statistician()
                        .get(trial.path("/patients"))
                        .required("patients")
                        .valueStream()
                        .map(patient -> patient.path("id"))
                        .toList());
        found.observe("refusals", trial.admin().get("/api/refusals").findValuesAsText("code"));
    }

    /** One person's use of the pages, with their cookies. */
    private record Visit(HttpClient browser, URI address) {
        HttpResponse<String> get(String path) throws IOException, InterruptedException {
            return send(HttpRequest.newBuilder(address.resolve(path)));
        }

        /** Sends a form of the page as it was served, but for what is typed. */
        HttpResponse<String> submit(HttpResponse<String> page, String selector, Map<String, String> typed)
                throws IOException, InterruptedException {
            FormElement form = Jsoup.parse(page.body()).expectForm(selector);
            String body = form.formData().stream()
                    .map(field -> field.key() + "="
                            + URLEncoder.encode(typed.getOrDefault(field.key(), field.value()), StandardCharsets.UTF_8))
                    .collect(Collectors.joining("&"));
            return send(HttpRequest.newBuilder(address.resolve(form.attr("action")))
                    .header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString(body)));
        }

        private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
            return browser.send(
                    request.header("Accept", "text/html")
                            .timeout(Caller.PATIENCE)
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        }
    }
}

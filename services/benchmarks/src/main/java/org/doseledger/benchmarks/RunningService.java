package org.doseledger.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.BoundedJson;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.KafkaSettings;

/** A {@code doseledger up} that is running from a data folder, reached as a client and as an outside producer. */
final class RunningService implements AutoCloseable {
    private static final int CALLS_TO_WARM = 500;

    private final Map<String, String> settings = new HashMap<>();
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final String admin;
    private final KafkaSettings kafka;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Connection database;
    private final JsonNode source;

    RunningService(Path data) throws IOException, SQLException {
        Properties stored = new Properties();
        try (Reader file = Files.newBufferedReader(data.resolve("secrets/services.properties"))) {
            stored.load(file);
        }
        stored.stringPropertyNames().forEach(name -> settings.put(name, stored.getProperty(name)));
        admin = Files.readString(data.resolve("admin-token")).strip();
        kafka = KafkaSettings.fromEnvironment(settings);
        Map<String, Object> client = kafka.producer();
        client.put("linger.ms", "5");
        client.put("max.block.ms", "600000");
        producer = new KafkaProducer<>(client);
        database = connect();
        source = call(
                        "POST",
                        "/api/sources",
                        admin,
                        Map.of("name", "Benchmark", "roles", List.of("site", "statistician")))
                .join();
    }

    KafkaSettings kafka() {
        return kafka;
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(
                settings.get("DOSELEDGER_DB_URL") + "?reWriteBatchedInserts=true",
                settings.get("DOSELEDGER_DB_USER"),
                settings.get("DOSELEDGER_DB_PASSWORD"));
    }

    /** By REST. Any answer but a success fails the future. */
    CompletableFuture<JsonNode> submit(String trial, Request request) {
        return call(
                "POST", "/api/trials/" + trial + "/events", source.path("token").asText(), EventJson.write(request));
    }

    /** Runs this side's own code until it is compiled, so that a cold client is not timed as a cold service. */
    void warmClientOn(URI standIn) {
        for (int call = 0; call < CALLS_TO_WARM; call++) {
            Request report = new FollowUpRecorded("P" + call, Workload.FIRST_DAY);
            call(HttpRequest.newBuilder(standIn), "POST", "none", EventJson.write(report))
                    .join();
        }
    }

    void setWebhook(String trial, String url) {
        call("PUT", "/api/trials/" + trial + "/contacts", admin, Map.of("webhooks", List.of(Map.of("url", url))))
                .join();
    }

    ProducerRecord<byte[], byte[]> record(String trial, Request request) {
        return new Envelope(
                        UUID.randomUUID().toString(), trial, source.path("id").asText(), null, EventJson.write(request))
                .toRecord(kafka.topics(), source.path("key").asText());
    }

    void produce(List<ProducerRecord<byte[], byte[]>> records) {
        List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
        producer.flush();
        try {
            for (Future<RecordMetadata> each : sent) {
                each.get();
            }
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException("Kafka did not take every record", e);
        }
    }

    /** Sends through Kafka, and gives the seconds until every record is decided, committed and relayed. */
    double decide(List<ProducerRecord<byte[], byte[]>> records) throws SQLException, InterruptedException {
        String relayed = "select sum(relayed) from decision.relay_position";
        String accepted = "select count(*) from decision.verdict where accepted";
        long goal = number("select sum(verdicts) from decision.intake_position") + records.size();
        long acceptedGoal = number(accepted) + records.size();
        long began = System.nanoTime();
        produce(records);
        while (number(relayed) < goal) {
            Thread.sleep(20);
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        if (number(accepted) < acceptedGoal) {
            throw new IllegalStateException("Some submissions were refused, which is less work than the figure claims");
        }
        return seconds;
    }

    long number(String query) throws SQLException {
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }

    /** The heap that was live after the service's last full collection, in MiB. */
    long liveHeapMebibytes() {
        HttpRequest request =
                request("/q/metrics").header("Accept", "text/plain").build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join()
                .body()
                .lines()
                .filter(line -> line.startsWith("jvm_gc_live_data_size_bytes"))
                .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))) >> 20)
                .sum();
    }

    @Override
    public void close() throws SQLException {
        producer.close();
        database.close();
    }

    private CompletableFuture<JsonNode> call(String method, String path, String token, Object body) {
        return call(request(path), method, token, body);
    }

    private CompletableFuture<JsonNode> call(HttpRequest.Builder to, String method, String token, Object body) {
        HttpRequest request = to.header("Authorization", "Bearer " + token)
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(
                                EventJson.MAPPER.valueToTree(body).toString()))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).thenApply(response -> {
            JsonNode json = BoundedJson.read(response.body());
            if (response.statusCode() > 201) {
                throw new IllegalStateException(request.uri() + " answered " + response.statusCode() + " " + json);
            }
            return json;
        });
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(settings.get("DOSELEDGER_PUBLIC_URL") + path));
    }
}

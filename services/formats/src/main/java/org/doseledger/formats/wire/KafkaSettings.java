package org.doseledger.formats.wire;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.doseledger.formats.InvalidInput;

/** How to reach Kafka, and the client settings without which it can lose or skip a record. */
public final class KafkaSettings {
    private static final int DEFAULT_PARTITIONS = 6;

    private final Map<String, Object> connection;
    private final Topics topics;

    private KafkaSettings(Map<String, Object> connection, Topics topics) {
        this.connection = Map.copyOf(connection);
        this.topics = topics;
    }

    /**
     * Reads {@code DOSELEDGER_KAFKA_BOOTSTRAP}, {@code _PROPERTIES}, {@code _PARTITIONS} and {@code _PREFIX}.
     *
     * @throws InvalidInput naming the variable at fault
     */
    public static KafkaSettings fromEnvironment(Map<String, String> environment) {
        Map<String, Object> connection = new HashMap<>();
        setting(environment, "PROPERTIES").ifPresent(file -> load(Path.of(file), connection));
        allowOwnOauthSources(connection);
        connection.put(
                "bootstrap.servers",
                setting(environment, "BOOTSTRAP")
                        .orElseThrow(() -> new InvalidInput("DOSELEDGER_KAFKA_BOOTSTRAP is not set.")));
        int partitions = setting(environment, "PARTITIONS")
                .map(KafkaSettings::partitions)
                .orElse(DEFAULT_PARTITIONS);
        return new KafkaSettings(
                connection, new Topics(setting(environment, "PREFIX").orElse("doseledger"), partitions));
    }

    public Topics topics() {
        return topics;
    }

    /** The address and credentials alone, as an admin client needs them. Each of these maps is the caller's own. */
    public Map<String, Object> connection() {
        return new HashMap<>(connection);
    }

    /** For a producer of bytes that keeps its records in order, and retries until the outage ends. */
    public Map<String, Object> producer() {
        Map<String, Object> settings = connection();
        settings.put("key.serializer", ByteArraySerializer.class.getName());
        settings.put("value.serializer", ByteArraySerializer.class.getName());
        settings.put("acks", "all");
        settings.put("enable.idempotence", "true");
        settings.put("linger.ms", "0");
        settings.put("delivery.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        settings.put("request.timeout.ms", "10000");
        settings.put("max.block.ms", "5000");
        settings.put("max.request.size", String.valueOf(Topics.MAX_RECORD_BYTES));
        // With a flush on every append, small batches would mean many flushes.
        settings.put("batch.size", "262144");
        return settings;
    }

    /** For a consumer of bytes that starts from the beginning. It names no group. */
    public Map<String, Object> consumer() {
        Map<String, Object> settings = connection();
        settings.put("key.deserializer", ByteArrayDeserializer.class.getName());
        settings.put("value.deserializer", ByteArrayDeserializer.class.getName());
        settings.put("auto.offset.reset", "earliest");
        settings.put("isolation.level", "read_committed");
        // Under the newer protocol the broker sets the time-outs, and a dead replica's DLTs would wait 45 s.
        settings.put("group.protocol", "classic");
        settings.remove("group.remote.assignor");
        settings.put("allow.auto.create.topics", "false");
        settings.put("fetch.max.bytes", String.valueOf(Topics.MAX_RECORD_BYTES));
        return settings;
    }

    /** The client reads no address or file for OAuth unless a system property lists it. These are the operator's own. */
    private static void allowOwnOauthSources(Map<String, Object> connection) {
        allow("urls", connection, "token.endpoint.url", "jwks.endpoint.url");
        allow("files", connection, "assertion.file", "assertion.private.key.file", "assertion.template.file");
    }

    private static void allow(String list, Map<String, Object> connection, String... properties) {
        String name = "org.apache.kafka.sasl.oauthbearer.allowed." + list;
        String named = Stream.of(properties)
                .flatMap(property -> Stream.ofNullable(connection.get("sasl.oauthbearer." + property)))
                .map(value -> value.toString().strip())
                .collect(Collectors.joining(","));
        if (!named.isEmpty() && System.getProperty(name) == null) {
            System.setProperty(name, named);
        }
    }

    private static Optional<String> setting(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get("DOSELEDGER_KAFKA_" + name))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    private static int partitions(String text) {
        if (!text.matches("[1-9][0-9]{0,2}")) {
            throw new InvalidInput("DOSELEDGER_KAFKA_PARTITIONS must be a whole number from 1 to 999.");
        }
        return Integer.parseInt(text);
    }

    private static void load(Path file, Map<String, Object> into) {
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            properties.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInput("DOSELEDGER_KAFKA_PROPERTIES names " + file + ", which cannot be read.");
        }
        properties.stringPropertyNames().forEach(name -> into.put(name, properties.getProperty(name)));
    }
}

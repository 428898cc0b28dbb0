package org.doseledger.formats.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.doseledger.formats.bundle.Checkpoint;
import org.doseledger.formats.event.EventJson;

/** The events topic's records: CloudEvents 1.0 in structured JSON, signed so that a forgery can be told apart. */
public final class CloudEvents {
    private static final String EVENT = "org.doseledger.event.v1.";
    private static final String VERDICT = "org.doseledger.verdict.v1";
    private static final String CHECKPOINT = "org.doseledger.checkpoint.v1";
    private static final String SOURCE = "org.doseledger.source.v1";
    private static final byte[] CONTENT_TYPE =
            "application/cloudevents+json; charset=UTF-8".getBytes(StandardCharsets.UTF_8);

    /** The data go last, so that a ledger's line can be cut out again byte for byte. */
    private static final String DATA = ",\"data\":";

    private final Topics topics;
    private final List<String> keys;

    public CloudEvents(Topics topics, MasterKey key) {
        this.topics = topics;
        this.keys = key.eventKeys();
    }

    /** The signed record of a message about something that happened at {@code time}. */
    public ProducerRecord<byte[], byte[]> write(Relayed message, Instant time, int partition) {
        ObjectNode head = EventJson.MAPPER.createObjectNode().put("specversion", "1.0");
        String trial;
        String data;
        if (message instanceof Relayed.Recorded event) {
            trial = event.trial();
            data = event.line();
            head.put("id", trial + "/" + event.seq())
                    .put("type", EVENT + event.type())
                    .put("seq", String.valueOf(event.seq()));
            if (event.restored()) {
                head.put("restored", true);
            }
        } else if (message instanceof Relayed.Decided decided) {
            trial = decided.verdict().trial();
            data = json(decided.verdict());
            head.put(
                            "id",
                            "verdict/" + decided.verdict().origin().partition() + "/"
                                    + decided.verdict().number())
                    .put("type", VERDICT);
        } else if (message instanceof Relayed.Source source) {
            trial = null;
            data = json(source);
            head.put("id", source.id() + (source.revokedAt() == null ? "/registered" : "/revoked"))
                    .put("type", SOURCE);
        } else {
            Checkpoint checkpoint = ((Relayed.Sealed) message).checkpoint();
            trial = checkpoint.trial();
            data = json(checkpoint);
            head.put("id", trial + "/checkpoint/" + checkpoint.seq()).put("type", CHECKPOINT);
        }
        if (trial != null) {
            head.put("subject", trial);
        }
        String attributes = json(head.put("source", "/" + topics.prefix())
                .put("time", time.toString())
                .put("datacontenttype", "application/json"));
        byte[] value =
                (attributes.substring(0, attributes.length() - 1) + DATA + data + "}").getBytes(StandardCharsets.UTF_8);
        return new ProducerRecord<>(
                topics.events(),
                partition,
                trial == null ? null : trial.getBytes(StandardCharsets.UTF_8),
                value,
                List.of(new RecordHeader("content-type", CONTENT_TYPE), Signatures.sign(keys.get(0), value)));
    }

    /**
     * Reads a record.
     *
     * @return empty when the decision service did not sign it
     * @throws IllegalArgumentException when it is genuine, but of a later version than this one
     */
    public Optional<Relayed> read(ConsumerRecord<byte[], byte[]> record) {
        if (!Signatures.isSigned(record, keys)) {
            return Optional.empty();
        }
        String text = new String(record.value(), StandardCharsets.UTF_8);
        int cut = text.indexOf(DATA);
        String data = text.substring(cut + DATA.length(), text.length() - 1);
        try {
            JsonNode head = EventJson.MAPPER.readTree(text.substring(0, cut) + "}");
            String type = head.path("type").asText();
            if (type.startsWith(EVENT)) {
                return Optional.of(new Relayed.Recorded(
                        head.path("subject").asText(),
                        head.path("seq").asLong(),
                        type.substring(EVENT.length()),
                        data,
                        head.path("restored").asBoolean()));
            }
            return Optional.of(
                    switch (type) {
                        case VERDICT -> new Relayed.Decided(EventJson.MAPPER.readValue(data, Verdict.class));
                        case CHECKPOINT -> new Relayed.Sealed(EventJson.MAPPER.readValue(data, Checkpoint.class));
                        case SOURCE -> EventJson.MAPPER.readValue(data, Relayed.Source.class);
                        default ->
                            throw new IllegalArgumentException("This version does not know messages of type " + type);
                    });
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("This version cannot read the message at offset " + record.offset(), e);
        }
    }

    private static String json(Object value) {
        try {
            return EventJson.MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}

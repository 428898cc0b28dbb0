package org.doseledger.formats.event;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;

/** Requests, events and recommendations as JSON. Reading is strict: nothing is guessed and nothing is passed over. */
public final class EventJson {
    /** Enums in kebab case, ISO dates, and designs as in their files. It is shared, and must not be reconfigured. */
    public static final ObjectMapper MAPPER = Mapping.create(UnaryOperator.identity());

    private static final String TYPE = "type";
    private static final String CHANGES = "changes";

    private EventJson() {}

    /**
     * Reads a submission's body: its {@code type} beside its fields.
     *
     * @throws Refusal naming the field at fault
     */
    public static Request readRequest(JsonNode body) {
        Class<? extends Request> type = requestType(body);
        ObjectNode fields = MAPPER.createObjectNode().setAll((ObjectNode) body);
        fields.remove(TYPE);
        if (type != DataImported.Submission.class) {
            return bind(fields, type);
        }
        List<Request> changes = new ArrayList<>();
        for (JsonNode change : fields.path(CHANGES)) {
            if (requestType(change) == DataImported.Submission.class) {
                throw Refusal.malformed("misplaced-type", "An import cannot hold another import.");
            }
            changes.add(readRequest(change));
        }
        fields.remove(CHANGES);
        DataImported.Submission head = bind(fields, DataImported.Submission.class);
        return new DataImported.Submission(head.file(), head.sha256(), head.previewedAt(), changes);
    }

    /** The kind of request that a body names, so that its role can be checked before its fields are read. */
    public static Class<? extends Request> requestType(JsonNode body) {
        if (!body.isObject() || !body.path(TYPE).isTextual()) {
            throw Refusal.malformed("missing-field", "A submission is a JSON object with a 'type'.");
        }
        Class<? extends Request> type =
                EventTypes.requests().get(body.path(TYPE).asText());
        if (type == null) {
            throw Refusal.malformed(
                    "unknown-type",
                    "There is no submission of type "
                            + Faults.quote(body.path(TYPE).asText()) + ". The types are "
                            + String.join(", ", EventTypes.requests().keySet()) + ".");
        }
        return type;
    }

    /** The body that {@link #readRequest} reads back. */
    public static ObjectNode write(Request request) {
        ObjectNode body = MAPPER.createObjectNode().put(TYPE, EventTypes.of(request.getClass()));
        body.setAll(MAPPER.<ObjectNode>valueToTree(request));
        if (request instanceof DataImported.Submission batch) {
            body.putArray(CHANGES)
                    .addAll(batch.changes().stream().map(EventJson::write).toList());
        }
        return body;
    }

    /**
     * Reads fields into a record.
     *
     * @throws Refusal naming the field at fault
     */
    public static <T> T bind(JsonNode fields, Class<T> type) {
        try {
            return MAPPER.treeToValue(fields, type);
        } catch (JsonProcessingException e) {
            throw Faults.refusal(e);
        }
    }
}

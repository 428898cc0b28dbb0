package org.doseledger.decision.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.doseledger.decision.intake.Judge;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.formats.event.EventJson;

/** A request that gets no answer but an RFC 9457 problem detail. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final transient Map<String, Object> members = new LinkedHashMap<>();

    /** The {@code code} names the cause for programs, and the {@code detail} for people. */
    public Problem(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
    }

    public static Problem of(Refusal refusal) {
        return of(refusal.kind(), refusal.code(), refusal.getMessage());
    }

    public static Problem of(Refusal.Kind kind, String code, String detail) {
        int status = switch (kind) {
            case FORBIDDEN -> 403;
            case UNKNOWN_TRIAL -> 404;
            case CONFLICT -> Judge.isFailure(code) ? 500 : 409;
            case MALFORMED -> code.equals("unreadable") ? 400 : code.equals("too-large") ? 413 : 422;
        };
        return new Problem(status, code, detail);
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String detail() {
        return requireNonNull(getMessage());
    }

    /** The code in words, such as "Duplicate patient". */
    public String title() {
        return code.substring(0, 1).toUpperCase(Locale.ROOT) + code.substring(1).replace('-', ' ');
    }

    public Problem with(String member, Object value) {
        members.put(member, value);
        return this;
    }

    public ObjectNode json() {
        ObjectNode json = EventJson.MAPPER
                .createObjectNode()
                .put("type", "urn:doseledger:problem:" + code)
                .put("title", title())
                .put("status", status)
                .put("detail", detail())
                .put("code", code);
        return json.setAll(EventJson.MAPPER.<ObjectNode>valueToTree(members));
    }
}

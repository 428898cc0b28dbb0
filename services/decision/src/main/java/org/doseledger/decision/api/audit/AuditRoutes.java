package org.doseledger.decision.api.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.quarkus.security.Authenticated;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.doseledger.decision.access.Caller;
import org.doseledger.decision.api.Call;
import org.doseledger.decision.api.Query;
import org.doseledger.decision.ledger.Exports;
import org.doseledger.decision.ledger.Lines;
import org.doseledger.decision.ledger.ParsedLedgers;
import org.doseledger.decision.ledger.StoredEvent;
import org.doseledger.decision.ledger.Trials;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.Oversight;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A whole trial's record, for those who oversee it. */
@Path("/api")
@Authenticated
final class AuditRoutes {
    private static final int LARGEST_PAGE_CHARACTERS = 8 << 20;

    private final Call call;
    private final Trials trials;
    private final Lines lines;
    private final ParsedLedgers ledgers;
    private final Exports exports;

    AuditRoutes(Call call, Trials trials, Lines lines, ParsedLedgers ledgers, Exports exports) {
        this.call = call;
        this.trials = trials;
        this.lines = lines;
        this.ledgers = ledgers;
        this.exports = exports;
    }

    /** Each event is the ledger's own line. {@code lastSeq} tells whether the page is the last. */
    @GET
    @Path("trials/{trial}/events")
    public ObjectNode events(String trial, @RestQuery @Nullable String after, @RestQuery @Nullable String limit) {
        long last = trials.head(call.caller(), trial, Caller.OVERSEERS).seq();
        long from = Query.number("after", after, 0);
        long to = Math.min(last, from + Query.limit(limit));
        if (to - from > 50) {
            call.takeTurn();
        }
        ObjectNode page = EventJson.MAPPER.createObjectNode();
        ArrayNode events = page.putArray("events");
        long characters = 0;
        for (StoredEvent event : lines.between(trial, from, to)) {
            events.addRawValue(new RawValue(event.line()));
            characters += event.line().length();
            if (characters > LARGEST_PAGE_CHARACTERS) {
                break;
            }
        }
        return page.put("lastSeq", last);
    }

    @GET
    @Path("trials/{trial}/alerts")
    public Map<String, List<ObjectNode>> alerts(String trial) {
        return Map.of(
                "alerts",
                trials.state(call.caller(), trial, Caller.OVERSEERS).alerts().stream()
                        .map(AuditRoutes::view)
                        .toList());
    }

    @GET
    @Path("trials/{trial}/concerns")
    public Map<String, List<ObjectNode>> concerns(String trial) {
        TrialState state = trials.state(call.caller(), trial, Caller.OVERSEERS);
        return Map.of(
                "concerns",
                state.arms().stream()
                        .flatMap(arm -> arm.oversight().concerns().stream())
                        .map(open -> view(open, state.alert(open.event().id()).orElseThrow()))
                        .toList());
    }

    @GET
    @Path("trials/{trial}/trail")
    public Map<String, List<Trail.Line>> trail(
            String trial,
            @RestQuery @Nullable String patient,
            @RestQuery @Nullable String arm,
            @RestQuery @Nullable String actor,
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit) {
        takeTurn(trial);
        long from = Query.number("after", after, 0);
        List<Entry> entries = ledgers.events(call.caller(), trial, Caller.OVERSEERS).stream()
                .map(LedgerEvent::entry)
                .toList();
        return Map.of(
                "trail",
                Trail.of(entries).stream()
                        .filter(line -> line.seq() > from
                                && fits(patient, line.patient())
                                && fits(arm, line.arm())
                                && fits(actor, line.actor())
                                && fits(type, line.type()))
                        .limit(Query.limit(limit))
                        .toList());
    }

    @GET
    @Path("trials/{trial}/export")
    public Response export(String trial) {
        takeTurn(trial);
        return Response.ok(exports.bundle(call.caller(), trial), "application/zip")
                .header("Content-Disposition", "attachment; filename=\"" + trial + ".zip\"")
                .build();
    }

    @GET
    @Path("trials/{trial}/verification")
    public Verification verification(String trial) {
        takeTurn(trial);
        return exports.verify(call.caller(), trial);
    }

    private void takeTurn(String trial) {
        call.caller().require(trial, Caller.OVERSEERS);
        call.takeTurn();
    }

    private static boolean fits(@Nullable String wanted, @Nullable String value) {
        return wanted == null || wanted.equals(value);
    }

    private static ObjectNode view(Oversight.Concern open, Alert alert) {
        return EventJson.MAPPER
                .<ObjectNode>valueToTree(open.event())
                .put("patient", open.event().patient())
                .put("message", alert.event().message())
                .put("seq", open.seq())
                .put("openedAt", alert.raised().recordedAt().toString());
    }

    private static ObjectNode view(Alert alert) {
        Entry acknowledgement = alert.acknowledgement();
        return EventJson.MAPPER
                .<ObjectNode>valueToTree(alert.event())
                .put("arm", alert.event().arm())
                .put("seq", alert.raised().seq())
                .put("raisedAt", alert.raised().recordedAt().toString())
                .put("safety", alert.event().kind().safety())
                .put("acknowledged", alert.acknowledged())
                .put(
                        "acknowledgedBy",
                        acknowledgement == null ? null : acknowledgement.actor().name())
                .putPOJO("deliveries", alert.deliveries());
    }
}

package org.doseledger.decision.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.doseledger.decision.intake.Receipt;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Verdict;

/** Turns a receipt into what the submitter is told. The same verdict always gives the same answer. */
public final class Answers {
    private Answers() {}

    public static Response of(Receipt receipt, Response.Status whenAccepted) {
        return of(receipt, whenAccepted, EventJson.MAPPER.createObjectNode());
    }

    /** An acceptance has the further members too. */
    public static Response of(Receipt receipt, Response.Status whenAccepted, ObjectNode further) {
        ObjectNode answer = EventJson.MAPPER
                .createObjectNode()
                .put("trial", receipt.trial())
                .put("submission", receipt.submission());
        Verdict verdict = receipt.verdict();
        if (verdict == null) {
            answer.put("status", "pending")
                    .put(
                            "detail",
                            "There is no verdict yet. Ask at the Location, or send it again with the same Idempotency-Key.");
            return Response.accepted(answer)
                    .type(MediaType.APPLICATION_JSON)
                    .header("Location", location(receipt))
                    .header("Retry-After", 1)
                    .build();
        }
        Verdict.Rejection rejection = verdict.rejection();
        if (rejection != null) {
            throw Problem.of(rejection.kind(), rejection.code(), rejection.message())
                    .with("submission", receipt.submission());
        }
        answer.put("status", "accepted")
                .put("seq", verdict.seq())
                .put("lastSeq", requireNonNull(verdict.events()).last())
                .put("recordedAt", verdict.decidedAt().toString());
        if (verdict.allocation() != null) {
            answer.setAll(EventJson.MAPPER.<ObjectNode>valueToTree(verdict.allocation()));
        }
        if (!verdict.warnings().isEmpty()) {
            verdict.warnings().forEach(answer.putArray("warnings")::add);
        }
        if (verdict.signaturesAwaited() > 0) {
            answer.put("signaturesAwaited", verdict.signaturesAwaited());
        }
        answer.setAll(further);
        return Response.status(whenAccepted)
                .entity(answer)
                .type(MediaType.APPLICATION_JSON)
                .build();
    }

    private static String location(Receipt receipt) {
        return "/api/trials/" + encode(receipt.trial()) + "/submissions/"
                + encode(receipt.submission()).replace("%3A", ":");
    }

    private static String encode(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8);
    }
}

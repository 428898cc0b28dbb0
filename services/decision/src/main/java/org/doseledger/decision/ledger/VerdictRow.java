package org.doseledger.decision.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Verdict;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@SuppressWarnings("UnusedVariable") // The other columns are there to be searched by.
@Entity
@Immutable
@Table(name = "verdict")
class VerdictRow {
    /** A refusal may quote a letter that the database's encoding lacks. */
    private static final ObjectWriter IN_ASCII = EventJson.MAPPER.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

    @EmbeddedId
    private Key id;

    private @Nullable String trial;
    private @Nullable String submission;
    private boolean binding;
    private boolean accepted;
    private Instant decidedAt;
    private @Nullable Long lastSeq;
    private String json;

    VerdictRow() {}

    VerdictRow(Verdict verdict) {
        id = new Key(verdict.origin().partition(), verdict.number());
        trial = verdict.trial();
        submission = verdict.submission();
        binding = verdict.digest() != null;
        accepted = verdict.accepted();
        decidedAt = verdict.decidedAt();
        lastSeq = verdict.events() == null ? null : verdict.events().last();
        try {
            json = IN_ASCII.writeValueAsString(verdict);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    Verdict verdict() {
        try {
            return EventJson.MAPPER.readValue(json, Verdict.class);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Embeddable
    record Key(int partition, long number) {}

    @ApplicationScoped
    static class Rows implements PanacheRepositoryBase<VerdictRow, Key> {}
}

package org.doseledger.decision.intake;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.doseledger.decision.ledger.Decisions;
import org.doseledger.decision.ledger.Folded;
import org.doseledger.decision.ledger.IntakePosition;
import org.doseledger.decision.ledger.Listing;
import org.doseledger.decision.ledger.Repertoire;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Verdict;
import org.jspecify.annotations.Nullable;

/** Decides on records one after another, each seeing those before it, and gathers what is to be committed. */
final class Batch {
    private final Decisions decisions;
    private final Function<String, Folded> committed;
    private final Authors authors;
    private final Judge judge;
    private final Repertoire repertoire;
    private final Map<String, Folded> changed = new HashMap<>();
    /** Of the bodies that have used up each id. Every id with a verdict has an entry. */
    private final Map<Submission, Set<String>> digests = new HashMap<>();

    /**
     * Starts from what the database held a moment ago.
     *
     * @param earlier every verdict that shares an id with one of the records
     */
    Batch(
            Decisions decisions,
            Function<String, Folded> committed,
            List<Verdict> earlier,
            Authors authors,
            Judge judge,
            Repertoire repertoire) {
        this.repertoire = repertoire;
        this.decisions = decisions;
        this.committed = committed;
        this.authors = authors;
        this.judge = judge;
        earlier.forEach(this::remember);
    }

    Map<String, Folded> changed() {
        return changed;
    }

    void decide(Claim claim, Instant now) {
        Envelope envelope = claim.signed().orElse(null);
        if (claim.offset() < decisions.position(claim.partition()).nextOffset()) {
            if (envelope == null
                    || claim.early()
                    || digests.containsKey(new Submission(envelope.trial(), envelope.submission()))) {
                return;
            }
            // Its verdict takes the position back with it, so the records that follow are decided too.
            Log.warnf(
                    "Kafka has lost records of partition %d, and uses offset %d again.",
                    claim.partition(), claim.offset());
        }
        if (envelope == null) {
            refuseUnproven(claim, requireNonNull(claim.fault()), now);
            return;
        }
        Set<String> seen = digests.getOrDefault(new Submission(envelope.trial(), envelope.submission()), Set.of());
        String digest;
        Actor author;
        try {
            digest = envelope.digest();
            if (seen.contains(digest)) {
                if (!claim.early()) {
                    decisions.pass(claim.partition(), claim.offset());
                }
                return;
            }
            author = authors.of(envelope);
        } catch (Refusal refusal) {
            refuseUnproven(claim, refusal, now);
            return;
        }
        Folded before;
        try {
            before = Objects.requireNonNullElseGet(
                    changed.get(envelope.trial()), () -> committed.apply(envelope.trial()));
        } catch (Refusal broken) {
            // One trial's damaged ledger must not hold up the DLTs of all the others.
            add(claim, now, author.id(), digest, new Judge.Ruling(Folded.NONE, List.of(), broken));
            return;
        }
        Context context = contextOf(claim, envelope, author, before, now);
        Judge.Ruling ruling = seen.isEmpty()
                ? judge.decide(before, envelope, context)
                : judge.refuse(before, envelope, context, Submissions.idReused(), UnaryOperator.identity());
        Optional<Refusal> unstorable = repertoire.refusalOf(ruling.events());
        if (unstorable.isPresent()) {
            ruling = judge.refuse(before, envelope, context, unstorable.get(), repertoire::storable);
        }
        if (!ruling.events().isEmpty()) {
            changed.put(envelope.trial(), ruling.trial());
            Listing listing = Listing.of(ruling.trial().state());
            if (!before.state().isOpen() || !listing.equals(Listing.of(before.state()))) {
                decisions.relist(listing);
            }
        }
        add(claim, context.recordedAt(), author.id(), digest, ruling);
    }

    /** A trial's time never runs backwards, whichever replica's clock is read. */
    private Context contextOf(Claim claim, Envelope envelope, Actor author, Folded trial, Instant now) {
        IntakePosition.Unfinished unfinished =
                decisions.position(claim.partition()).unfinished();
        if (unfinished != null && envelope.submission().equals(unfinished.submission())) {
            return judge.context(author, unfinished.at(), unfinished.edition());
        }
        return judge.context(author, now.isBefore(trial.recordedAt()) ? trial.recordedAt() : now, Edition.CURRENT);
    }

    private void refuseUnproven(Claim claim, Refusal refusal, Instant now) {
        add(claim, now, null, null, new Judge.Ruling(Folded.NONE, List.of(), refusal));
    }

    private void add(Claim claim, Instant at, @Nullable String author, @Nullable String digest, Judge.Ruling ruling) {
        IntakePosition position = decisions.position(claim.partition());
        List<LedgerEvent> events = ruling.events();
        Refusal refusal = ruling.refusal();
        Event accepted = events.isEmpty() ? null : events.get(0).entry().event();
        Event decision = accepted instanceof DecisionSigned signed ? signed.decision() : accepted;
        Verdict verdict = new Verdict(
                Verdict.FORMAT,
                position.verdicts() + 1,
                new Verdict.Origin(position.topicId(), claim.partition(), claim.offset()),
                at,
                claim.trial(),
                claim.envelope() == null ? null : claim.envelope().submission(),
                author,
                // A fault of the service leaves the id free, so that the submission can be sent again once it is
                // mended.
                refusal != null && Judge.isFailure(refusal.code()) ? null : digest,
                refusal == null,
                refusal == null ? null : new Verdict.Rejection(refusal.kind(), refusal.code(), refusal.getMessage()),
                events.isEmpty()
                        ? null
                        : new Verdict.Span(
                                events.get(0).seq(), ruling.trial().state().seq()),
                accepted instanceof PatientEnrolled enrolled
                        ? new Verdict.Allocation(
                                enrolled.arm(), enrolled.dose(), enrolled.cohort(), enrolled.population())
                        : null,
                decision instanceof CommitteeDecided decided ? decided.warnings() : List.of(),
                accepted instanceof DecisionSigned signed ? signed.needed() - signed.signatures() : 0,
                claim.early() ? position.nextOffset() : null);
        decisions.add(verdict, events);
        remember(verdict);
    }

    private void remember(Verdict verdict) {
        if (verdict.trial() != null && verdict.submission() != null) {
            Set<String> used = digests.computeIfAbsent(Submission.of(verdict), id -> new HashSet<>());
            Optional.ofNullable(verdict.digest()).ifPresent(used::add);
        }
    }
}

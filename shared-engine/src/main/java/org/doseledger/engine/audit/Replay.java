package org.doseledger.engine.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DecisionSigned;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.Edition;
import org.jspecify.annotations.Nullable;

/**
 * Decides a trial's submissions again, one by one, and compares with what was recorded. It goes on from the record,
 * never from its own result: replay compares, and rewrites nothing.
 */
public final class Replay {
    private TrialState state = TrialState.empty();

    public Replay() {}

    /** The same as {@link #Replay()}: no history of corrections excuses a difference. */
    public Replay(EngineHistory engines) {
        requireNonNull(engines);
    }

    /**
     * Checks the next decision, under the rules of the engine that made it.
     *
     * @param decision all the entries that share one cause
     * @param engine the version that decided it
     * @throws IllegalStateException when the entries cannot follow those before them
     */
    public Optional<Difference> check(List<Entry> decision, String engine) {
        TrialState before = state;
        Edition edition = editionOf(engine).orElse(null);
        List<Entry> recorded = under(edition == null ? before.edition() : edition, decision);
        Outcome outcome;
        try {
            if (edition == null) {
                throw mislabelled(engine);
            }
            outcome = decideAgain(before, recorded);
        } catch (Refusal refusal) {
            state = fold(before, recorded);
            return Optional.of(new Difference(recorded.get(0), null, refusal.getMessage(), null));
        }
        if (outcome.entries().equals(recorded)) {
            state = outcome.state();
            return Optional.empty();
        }
        state = fold(before, recorded);
        int same = 0;
        while (same < recorded.size()
                && same < outcome.entries().size()
                && recorded.get(same).equals(outcome.entries().get(same))) {
            same++;
        }
        return Optional.of(new Difference(at(recorded, same), at(outcome.entries(), same), null, null));
    }

    /**
     * Decides the next submission again, and goes on from the result, which it is for the caller to compare.
     *
     * @param decision as for {@link #check}, but the entries that the engine derived may be left out
     * @throws Refusal when the submission should not have been accepted
     */
    public List<Entry> redo(List<Entry> decision, String engine) {
        Edition edition = editionOf(engine).orElseThrow(() -> mislabelled(engine));
        Outcome outcome = decideAgain(state, under(edition, decision));
        state = outcome.state();
        return outcome.entries();
    }

    private Optional<Edition> editionOf(String engine) {
        return Edition.of(engine).filter(known -> !known.isBefore(state.edition()));
    }

    private Refusal mislabelled(String engine) {
        return Refusal.conflict(
                "unknown-engine",
                "It is labelled engine " + engine
                        + (Edition.of(engine).isEmpty()
                                ? ", which this version does not know."
                                : ", and engine " + state.edition().version() + " had already decided on the trial."));
    }

    private static List<Entry> under(Edition edition, List<Entry> entries) {
        return entries.stream()
                .map(it -> it.edition() == edition
                        ? it
                        : new Entry(it.seq(), it.cause(), it.actor(), it.recordedAt(), it.event(), edition))
                .toList();
    }

    private static @Nullable Entry at(List<Entry> entries, int index) {
        return index < entries.size() ? entries.get(index) : null;
    }

    private static TrialState fold(TrialState from, List<Entry> entries) {
        TrialState folded = from;
        for (Entry entry : entries) {
            folded = folded.evolve(entry);
        }
        return folded;
    }

    /** An allocation is a recorded fact: the secret behind it is not in the ledger. */
    private static Outcome decideAgain(TrialState before, List<Entry> recorded) {
        Entry first = recorded.get(0);
        boolean drewControl = first.event() instanceof PatientEnrolled enrolled && enrolled.dose() == null;
        Context context = new Context(first.actor(), first.recordedAt(), draw -> drewControl, first.edition());
        if (first.event() instanceof DltReportRefused refused) {
            return Conduct.noteRefusedDlt(before, refused, context);
        }
        if (first.event() instanceof DataImported imported) {
            List<Request> changes = recorded.stream()
                    .skip(1)
                    .filter(entry -> !entry.actor().equals(Actor.SYSTEM))
                    .map(entry -> request(entry.event()))
                    .toList();
            return Conduct.decide(
                    before,
                    new DataImported.Submission(imported.file(), imported.sha256(), imported.previewedAt(), changes),
                    context);
        }
        return Conduct.decide(before, request(first.event()), context);
    }

    /** What must have been asked, for this event to be recorded. */
    private static Request request(Event event) {
        if (event instanceof PatientEnrolled enrolled) {
            return new PatientEnrolled.Submission(
                    enrolled.patient(),
                    enrolled.date(),
                    Objects.requireNonNullElse(enrolled.offered(), enrolled.arm()),
                    enrolled.population(),
                    enrolled.site(),
                    enrolled.started(),
                    enrolled.eligibleFor(),
                    enrolled.replaces(),
                    enrolled.backfill());
        } else if (event instanceof PatientImported imported) {
            return new PatientImported.Submission(
                    imported.patient(),
                    imported.date(),
                    imported.arm(),
                    imported.dose(),
                    imported.population(),
                    imported.site(),
                    imported.asOf(),
                    imported.backfill());
        } else if (event instanceof DecisionSigned signed) {
            return request(signed.decision());
        } else if (event instanceof CommitteeDecided decided) {
            return new CommitteeDecided.Submission(
                    decided.arm(),
                    decided.decision(),
                    decided.recommendation(),
                    decided.dose(),
                    decided.decision() == CommitteeDecided.Kind.REOPEN ? decided.population() : null,
                    decided.pace(),
                    decided.reason(),
                    decided.answers(),
                    decided.attendees(),
                    decided.places());
        } else if (event instanceof Request request) {
            return request;
        }
        throw Refusal.malformed("misplaced-type", "Nobody can submit a " + EventTypes.of(event.getClass()) + " event.");
    }

    /**
     * The first entry of a decision that replay does not reproduce.
     *
     * @param recorded null when the ledger lacks an entry that should be there
     * @param recomputed null when the ledger has one that should not
     * @param refusal why the submission should not have been accepted at all
     * @param explanation always null, since nothing excuses a difference
     */
    public record Difference(
            @Nullable Entry recorded,
            @Nullable Entry recomputed,
            @Nullable String refusal,
            @Nullable String explanation) {
        public long seq() {
            return requireNonNull(recorded == null ? recomputed : recorded).seq();
        }
    }
}

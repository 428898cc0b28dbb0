package org.doseledger.engine.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.ConductFeature;
import org.jspecify.annotations.Nullable;

/** The entries of one decision as they are written, and the state that they have led to so far. */
final class Draft {
    private final TrialState before;
    private final Context context;
    private final List<Entry> entries = new ArrayList<>();
    private final boolean upgraded;
    private TrialState state;

    Draft(TrialState before, Context context) {
        this.before = before.under(context.edition());
        this.context = context;
        upgraded = before.isOpen() && before.edition() != context.edition();
        state = this.before;
    }

    TrialState before() {
        return before;
    }

    TrialState state() {
        return state;
    }

    Context context() {
        return context;
    }

    Actor actor() {
        return context.actor();
    }

    boolean has(ConductFeature feature) {
        return context.edition().has(feature);
    }

    /** Whether this is the first decision of a new engine on the trial. */
    boolean upgraded() {
        return upgraded;
    }

    /** Whether a site's patient is within the author's reach. */
    boolean reaches(@Nullable String site) {
        return actor().reaches(site, context.edition());
    }

    /** The events of one kind that this decision has recorded so far. */
    <T extends Event> Stream<T> recorded(Class<T> kind) {
        return entries.stream().map(Entry::event).filter(kind::isInstance).map(kind::cast);
    }

    /** The state that an event would lead to. Nothing is recorded. */
    TrialState suppose(Event event) {
        return state.evolve(next(Actor.SYSTEM, event));
    }

    /** The event that the submission became. */
    Event accepted() {
        return entries.get(0).event();
    }

    /** Records something that the author said. */
    void accept(Event event) {
        append(context.actor(), event);
    }

    /** Records something that follows from it. */
    void derive(Event event) {
        append(Actor.SYSTEM, event);
    }

    void alert(AlertRaised.Kind kind, @Nullable String arm, String title, String message) {
        derive(new AlertRaised(nextAlertId(), kind, arm, null, null, title, message, List.of()));
    }

    /** The id of an alert that is the very next entry. */
    String nextAlertId() {
        return state.id() + "-" + (state.seq() + 1);
    }

    void refuseFuture(LocalDate date) {
        LocalDate today = state.dateAt(context.recordedAt());
        if (date.isAfter(today)) {
            throw Refusal.malformed(
                    "future-date",
                    "The date " + date + " is in the future: today is " + today + " ("
                            + state.design().timeZone() + ").");
        }
    }

    ArmState arm(String id) {
        return state.arm(id)
                .orElseThrow(() -> Refusal.malformed(
                        "unknown-arm",
                        "The trial has no arm '" + id + "'. Its arms are "
                                + state.arms().stream().map(ArmState::id).collect(Collectors.joining(", ")) + "."));
    }

    Outcome outcome() {
        return new Outcome(List.copyOf(entries), state);
    }

    private void append(Actor actor, Event event) {
        Entry entry = next(actor, event);
        state = state.evolve(entry);
        entries.add(entry);
    }

    private Entry next(Actor actor, Event event) {
        return new Entry(state.seq() + 1, before.seq() + 1, actor, context.recordedAt(), event, context.edition());
    }
}

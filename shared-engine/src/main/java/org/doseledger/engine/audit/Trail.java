package org.doseledger.engine.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ArmEvent;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.jspecify.annotations.Nullable;

/** The ledger in plain sentences, a line an event. */
public final class Trail {
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Subject> patients = new HashMap<>();
    private final Map<String, Subject> alerts = new HashMap<>();

    /** Each patient's fact as it stands so far, so that a correction can show the value that it replaces. */
    private final Map<Long, PatientFact> facts = new HashMap<>();

    private Trail() {}

    /** The entries must run from the trial's first. */
    public static List<Line> of(List<Entry> entries) {
        return empty().followedBy(entries).lines();
    }

    public static Trail empty() {
        return new Trail();
    }

    /** A longer trail, with the entries that come next. This one stays as it is. */
    public Trail followedBy(List<Entry> later) {
        Trail trail = new Trail();
        trail.lines.addAll(lines);
        trail.patients.putAll(patients);
        trail.alerts.putAll(alerts);
        trail.facts.putAll(facts);
        later.forEach(trail::add);
        return trail;
    }

    public List<Line> lines() {
        return Collections.unmodifiableList(lines);
    }

    private void add(Entry entry) {
        Event event = entry.event();
        if (event instanceof EventCorrected correction) {
            PatientFact was = requireNonNull(facts.get(correction.seq()));
            PatientFact now = was.corrected(correction);
            remember(correction.seq(), now);
            revise(
                    entry,
                    correction.seq(),
                    was,
                    "Event " + correction.seq() + " was corrected. It said: " + Sentences.of(was) + " It now says: "
                            + Sentences.of(now) + " Reason: " + correction.reason());
        } else if (event instanceof EventRetracted retraction) {
            PatientFact was = requireNonNull(facts.get(retraction.seq()));
            revise(
                    entry,
                    retraction.seq(),
                    was,
                    "Event " + retraction.seq() + " was retracted. It said: " + Sentences.of(was) + " Reason: "
                            + retraction.reason());
        } else {
            if (event instanceof PatientFact fact) {
                remember(entry.seq(), fact);
            } else if (event instanceof AlertRaised alert) {
                alerts.put(alert.id(), new Subject(alert.arm(), alert.patient(), alert.site()));
            }
            write(entry, subject(event), Sentences.of(event));
        }
    }

    private void remember(long seq, PatientFact fact) {
        facts.put(seq, fact);
        if (fact instanceof Admission admission) {
            patients.put(fact.patient(), new Subject(admission.arm(), fact.patient(), admission.site()));
        }
    }

    private void revise(Entry entry, long seq, PatientFact fact, String sentence) {
        Line old = lines.get((int) seq - 1);
        lines.set(
                (int) seq - 1,
                new Line(
                        old.seq(),
                        old.cause(),
                        old.recordedAt(),
                        old.actor(),
                        old.type(),
                        old.arm(),
                        old.patient(),
                        old.site(),
                        old.sentence(),
                        entry.seq()));
        write(entry, subject(fact), sentence);
    }

    private void write(Entry entry, Subject subject, String sentence) {
        lines.add(new Line(
                entry.seq(),
                entry.cause(),
                entry.recordedAt(),
                entry.actor().name(),
                entry.type(),
                subject.arm(),
                subject.patient(),
                subject.site(),
                sentence,
                null));
    }

    private Subject subject(Event event) {
        if (event instanceof PatientFact fact) {
            return requireNonNull(patients.get(fact.patient()));
        } else if (event instanceof DltReportRefused refused) {
            return patients.getOrDefault(refused.patient(), new Subject(null, refused.patient(), null));
        } else if (event instanceof AlertRaised alert) {
            return requireNonNull(alerts.get(alert.id()));
        } else if (event instanceof ConcernOpened concern) {
            Subject alert = requireNonNull(alerts.get(concern.id()));
            return new Subject(concern.arm(), alert.patient(), alert.site());
        } else if (event instanceof AlertAcknowledged acknowledged) {
            return requireNonNull(alerts.get(acknowledged.alert()));
        } else if (event instanceof DeliveryReported receipt) {
            return requireNonNull(alerts.get(receipt.alert()));
        }
        return new Subject(event instanceof ArmEvent onArm ? onArm.arm() : null, null, null);
    }

    private record Subject(
            @Nullable String arm,
            @Nullable String patient,
            @Nullable String site) {}

    /**
     * One event, for a reader.
     *
     * @param cause the {@code seq} of the submission that it is, or follows from
     * @param revisedBy the latest event that corrects or retracts this one
     */
    public record Line(
            long seq,
            long cause,
            Instant recordedAt,
            String actor,
            String type,
            @Nullable String arm,
            @Nullable String patient,
            @Nullable String site,
            String sentence,
            @Nullable Long revisedBy) {}
}

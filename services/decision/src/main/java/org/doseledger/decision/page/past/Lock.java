package org.doseledger.decision.page.past;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.TrialState;

/** The data as they were fixed for a meeting. */
public record Lock(Chronicle chronicle, Entry entry, String meeting, long through) {
    /** What tells of the trial's course, as opposed to the sending of alerts and the passing of days. */
    private static boolean isNews(Entry entry) {
        Event event = entry.event();
        return event instanceof PatientFact
                || event instanceof EventCorrected
                || event instanceof EventRetracted
                || event instanceof DesignAmended
                || event instanceof DltReportRefused
                || event instanceof ConcernOpened;
    }

    /** Newest first. */
    public static List<Lock> all(Chronicle chronicle) {
        List<Lock> locks = new ArrayList<>();
        for (Entry entry : chronicle.history().entries()) {
            if (entry.event() instanceof DataLocked locked) {
                locks.add(0, new Lock(chronicle, entry, locked.meeting(), chronicle.endOfDecision(locked.through())));
            }
        }
        return locks;
    }

    public static Optional<Lock> find(Chronicle chronicle, String seq) {
        return all(chronicle).stream()
                .filter(lock -> seq.equals(String.valueOf(lock.seq())))
                .findFirst();
    }

    /** The latest, unless the committee has since decided something, which ends its meeting. */
    public static Optional<Lock> current(Chronicle chronicle, String arm) {
        return all(chronicle).stream()
                .findFirst()
                .filter(lock -> chronicle.history().entries().stream()
                        .skip(lock.seq())
                        .noneMatch(entry -> entry.event() instanceof CommitteeDecided decided
                                && decided.arm().equals(arm)));
    }

    public long seq() {
        return entry.seq();
    }

    public String link() {
        return "/trials/" + Display.encoded(chronicle.history().now().id()) + "/locks/" + seq();
    }

    /** The last event that the meeting sees. */
    public Entry last() {
        return chronicle.entry(through);
    }

    /** Of that event, and so of all before it. */
    public String hash() {
        return chronicle.hash(through);
    }

    public TrialState state() {
        return chronicle.history().knownAt(through);
    }

    /** What has arrived since, oldest first. */
    public List<Trail.Line> later() {
        return chronicle.trail().stream()
                .skip(through)
                .filter(line -> isNews(chronicle.entry(line.seq())))
                .toList();
    }

    /** The same, without what is about another arm. */
    public List<Trail.Line> later(String arm) {
        return later().stream()
                .filter(line -> line.arm() == null
                        || line.arm().equals(arm)
                        || chronicle.history().now().arm(line.arm()).isEmpty())
                .toList();
    }
}

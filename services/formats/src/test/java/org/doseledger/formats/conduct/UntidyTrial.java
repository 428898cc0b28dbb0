package org.doseledger.formats.conduct;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Offer;
import org.doseledger.engine.conduct.Offers;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DataLocked;
import org.doseledger.engine.conduct.event.DesignAmended;
import org.doseledger.engine.conduct.event.DltReportRefused;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientWithdrawn;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Vocabulary;

/** One random history, held to {@link SafetyRules} at every step. Nothing is written out, so that a million can be run. */
final class UntidyTrial {
    private static final int DECISIONS_ALLOWED = 6;

    private final Edition edition;
    private final RandomRequests requests;
    private final Random draws;
    private final List<String> broken = new ArrayList<>();
    private TrialState state = TrialState.empty();
    private TrialState asReleased = TrialState.empty();
    private int day;

    UntidyTrial(TrialDesign design, Edition edition, long seed) {
        this.edition = edition;
        requests = new RandomRequests(seed);
        draws = new Random(seed);
        submit(TrialRun.STATISTICIAN, new TrialOpened(design, false));
    }

    private UntidyTrial(UntidyTrial trunk, long seed) {
        edition = trunk.edition;
        requests = trunk.requests.branch(seed);
        draws = new Random(seed);
        state = trunk.state;
        asReleased = trunk.asReleased;
        day = trunk.day;
    }

    /** Another history, which is this one so far. A state never changes, so that costs nothing. */
    UntidyTrial branch(long seed) {
        return new UntidyTrial(this, seed);
    }

    /** Makes one more submission, and gives what it recorded. */
    List<Entry> step() {
        Request request = requests.next(state);
        day = requests.day();
        return submit(requests.authorOf(request), request);
    }

    List<String> broken() {
        return broken;
    }

    /**
     * Without ever stopping an arm, the committee must be able to answer every concern and, once everybody has been
     * followed, to have a place on offer or recruitment at an end.
     */
    void findAWayOn() {
        day += 5000;
        for (ArmState arm : state.arms()) {
            followEverybody(arm);
            for (int i = 0; i < DECISIONS_ALLOWED && isStuck(arm.id()); i++) {
                decide(state.arm(arm.id()).orElseThrow());
            }
            if (isStuck(arm.id())) {
                broken.add("stuck: "
                        + state.arm(arm.id())
                                .orElseThrow()
                                .tracks()
                                .get(0)
                                .recommendation()
                                .reasons());
            }
        }
    }

    private void followEverybody(ArmState arm) {
        List<Request> reports = new ArrayList<>();
        for (Patient patient : arm.patients()) {
            if (patient.awaitsTreatment()) {
                reports.add(
                        new PatientWithdrawn(patient.id(), patient.admission().date(), null));
            } else if (patient.nextVisitDue(arm.design()) != null) {
                reports.add(new FollowUpRecorded(
                        patient.id(),
                        patient.start().plusDays(arm.design().followUp().windowDays())));
            }
        }
        submit(TrialRun.STATISTICIAN, new DataImported.Submission("f.csv", "0".repeat(64), state.seq(), reports));
    }

    private boolean isStuck(String id) {
        ArmState arm = state.arm(id).orElseThrow();
        boolean ended = arm.recruitmentEnded()
                && arm.tracks().stream()
                        .allMatch(track -> track.recommendation().finalDose() != null);
        return !arm.oversight().concerns().isEmpty()
                || (!ended && arm.tracks().stream().noneMatch(track -> offer(arm, track) instanceof Offer.Place));
    }

    private Offer offer(ArmState arm, Track track) {
        return Offers.of(state, arm, track.population(), TrialRun.date(day));
    }

    private void decide(ArmState arm) {
        Track track = arm.tracks().stream()
                .filter(each -> offer(arm, each) instanceof Offer.Barrier barrier
                        && barrier.cause() != Offer.Cause.POPULATION_NOT_OPEN)
                .max(Comparator.comparing(Track::recommendationSeq))
                .orElse(arm.tracks().get(0));
        boolean halted =
                !arm.recruitmentEnded() && (arm.is(ArmState.Condition.HELD) || arm.is(ArmState.Condition.PAUSED));
        for (int member = 0; member < state.design().signatures(); member++) {
            submit(
                    TrialRun.actor("signer " + member, Role.COMMITTEE, null),
                    new CommitteeDecided.Submission(
                            arm.id(),
                            halted ? CommitteeDecided.Kind.RESUME : CommitteeDecided.Kind.APPROVE,
                            track.recommendationSeq(),
                            halted ? arm.design().doseIds().get(0) : null,
                            null,
                            null,
                            "Minuted"));
        }
    }

    private List<Entry> submit(Actor actor, Request request) {
        Context context = new Context(
                actor,
                TrialRun.date(day).atTime(12, 0).toInstant(ZoneOffset.UTC),
                draw -> draws.nextInt(4) == 0,
                edition);
        Outcome outcome;
        List<String> found = new ArrayList<>();
        try {
            outcome = Conduct.decide(state, request, context);
        } catch (Refusal refusal) {
            found.addAll(SafetyRules.brokenBy(refusal, request, asReleased, context));
            outcome = request instanceof DltReported dlt
                    ? Conduct.noteRefusedDlt(state, new DltReportRefused(dlt.patient(), refusal.getMessage()), context)
                    : new Outcome(List.of(), state);
        }
        if (state.isOpen() && !outcome.entries().isEmpty()) {
            found.addAll(SafetyRules.brokenBy(state, request, outcome));
        }
        found.forEach(rule -> broken.add(rule + ", after event " + state.seq() + ", by " + request));
        state = outcome.state();
        outcome.entries().forEach(this::mirror);
        return outcome.entries();
    }

    /** Folds the same events under the released engine, for as long as it knows the design and the patients. */
    private void mirror(Entry entry) {
        Event event = entry.event();
        if (((event instanceof TrialOpened || event instanceof DesignAmended)
                        && Vocabulary.unknownTo(Edition.V1_0, event).isPresent())
                || (event instanceof Admission admission && admission.backfill())) {
            asReleased = null;
        }
        if (asReleased != null) {
            asReleased = asReleased.evolve(new Entry(
                    entry.seq(),
                    entry.cause(),
                    entry.actor(),
                    entry.recordedAt(),
                    event instanceof ConcernOpened ? new DataLocked("In place of a concern", 1) : event,
                    Edition.V1_0));
        }
    }
}

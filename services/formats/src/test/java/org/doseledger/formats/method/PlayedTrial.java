package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.ArmCompleted;
import org.doseledger.engine.conduct.event.ArmHeld;
import org.doseledger.engine.conduct.event.CohortInterrupted;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Track;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.simulation.SimulatedTrial;
import org.doseledger.formats.event.EventJson;

/** A simulated trial, submitted to the rules that the service runs. */
final class PlayedTrial {
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 3);
    private static final Actor EVERYBODY =
            new Actor("test", "Test", Set.of(Role.SITE, Role.STATISTICIAN, Role.COMMITTEE), null);

    int cohortsEndedEarly;

    /** How often a report would have raised the dose on offer, so that the committee had to approve it. */
    int risesApproved;

    private final SimulatedTrial trial;
    private final Edition edition;
    private final String name;
    private TrialState state = TrialState.empty();
    private LocalDate today;
    private int enrolled;

    PlayedTrial(TrialDesign design, SimulatedTrial trial, Edition edition, String name) {
        this.trial = trial;
        this.edition = edition;
        this.name = name;
        today = trial.design().followUp().basis() == FollowUp.Basis.CALENDAR ? FIRST_DAY : FIRST_DAY.plusYears(100);
        submit(new TrialOpened(design, true));
    }

    void assertAgrees() {
        for (Request request : trial.submissions(FIRST_DAY)) {
            today = request instanceof DayPassed day ? day.date() : today;
            submit(request);
            for (Track track : arm().tracks()) {
                if (track.cohortHeld() && !held() && !arm().recruitmentEnded()) {
                    risesApproved++;
                    approve(track);
                }
            }
        }
        assertThat(enrolled).as(name).isEqualTo(trial.patients().size());
        assertThat(held() || arm().is(ArmState.Condition.COMPLETED))
                .as(name + " has ended")
                .isTrue();
        Recommendation.FinalDose outcome =
                arm().tracks().get(arm().tracks().size() - 1).recommendation().finalDose();
        assertThat(held() ? null : outcome.dose()).as(name + ", final dose").isEqualTo(trial.finalDose());
    }

    boolean held() {
        return arm().is(ArmState.Condition.HELD);
    }

    private void approve(Track track) {
        submit(EventJson.readRequest(EventJson.MAPPER
                .createObjectNode()
                .put("type", "committee-decided")
                .put("arm", trial.design().id())
                .put("decision", "approve")
                .put("recommendation", track.recommendationSeq())
                .put("reason", "As recommended")));
    }

    private void submit(Request request) {
        Context context = new Context(
                request instanceof DayPassed ? Actor.SYSTEM : EVERYBODY,
                today.atTime(12, 0).toInstant(ZoneOffset.UTC),
                Randomiser.NEVER_CONTROL,
                edition);
        Outcome outcome;
        try {
            outcome = Conduct.decide(state, request, context);
        } catch (Refusal refusal) {
            throw new AssertionError(name + ": " + request + " was refused: " + refusal.getMessage(), refusal);
        }
        state = outcome.state();
        outcome.entries().forEach(entry -> check(entry.event()));
    }

    private void check(Event event) {
        assertThat(event).as(name).isNotInstanceOf(ConcernOpened.class);
        if (event instanceof PatientEnrolled place) {
            SimulatedTrial.Patient patient = trial.patients().get(enrolled++);
            assertThat(place)
                    .as(name)
                    .extracting("patient", "dose", "cohort", "population")
                    .containsExactly(
                            patient.id(),
                            patient.dose(),
                            patient.backfill() ? place.cohort() : Integer.valueOf(patient.cohort()),
                            patient.population());

            assertThat(place.backfill()).as(name).isEqualTo(patient.backfill());
        } else if (event instanceof CohortInterrupted interrupted && !interrupted.held()) {
            cohortsEndedEarly++;
        } else if (event instanceof ArmCompleted completed) {
            assertThat(completed.rules()).as(name).contains(trial.stoppedBy());
        } else if (event instanceof ArmHeld hold && !arm().recruitmentEnded()) {
            assertThat(hold.rules()).as(name).contains(trial.stoppedBy());
        }
    }

    private ArmState arm() {
        return state.arm(trial.design().id()).orElseThrow();
    }
}

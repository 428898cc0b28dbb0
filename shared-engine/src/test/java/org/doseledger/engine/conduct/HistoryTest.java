package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.audit.DoseStory;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private final Run run = Trial.adept().open();
    private long lastVisit;
    private long lateDlt;

    @BeforeEach
    void aDltIsReportedAfterTheCommitteeHasEscalated() {
        run.decide("approve", "");
        Stream.of("P1", "P2", "P3").forEach(id -> run.enrol(id, ",'site':'North'"));
        run.on(105).see("P1", "P2");
        lastVisit = run.report("follow-up-recorded", "P3");
        run.on(106).decide("approve", "");
        run.enrol("P4");
        lateDlt = run.on(130).report("dlt-reported", "P2", 60);
    }

    private static String dose(TrialState state) {
        return state.arms().get(0).tracks().get(0).recommendation().dose();
    }

    @Test
    void anArmAsKnownAtAnEventOrAnInstant() {
        History history = run.history();

        assertThat(history.knownAt(lastVisit)
                        .arms()
                        .get(0)
                        .tracks()
                        .get(0)
                        .recommendation()
                        .action())
                .isEqualTo(Recommendation.Action.ENROL);
        assertThat(history.knownAt(lastVisit - 1)
                        .arms()
                        .get(0)
                        .tracks()
                        .get(0)
                        .recommendation()
                        .action())
                .isEqualTo(Recommendation.Action.WAIT);
        assertThat(dose(history.knownAt(Run.date(106).atStartOfDay().toInstant(ZoneOffset.UTC))))
                .isEqualTo("1");
        assertThat(dose(history.knownAt(lateDlt))).isEqualTo("-1");
        assertThat(history.knownAt(Instant.EPOCH).isOpen()).isFalse();
    }

    @Test
    void anArmAsWeNowKnowItToHaveBeenAndTheDifference() {
        History.OnDate day =
                run.history().onDate("AZD6738", null, Run.date(105)).orElseThrow();

        assertThat(day.asKnownThen().recommendation().dose()).isEqualTo("1");
        assertThat(day.asKnownNow().patients()).extracting(Observation::patient).containsExactly("P1", "P2", "P3");
        assertThat(day.differences())
                .containsExactly(
                        "The recommended dose is -1, not 1.",
                        "Patient P2 has a DLT on day 60 at dose 0, in place of 105 days without a DLT at dose 0.");
        assertThat(run.history()
                        .onDate("AZD6738", null, Run.date(59))
                        .orElseThrow()
                        .differences())
                .isEmpty();
        assertThat(run.history()
                        .onDate("AZD6738", null, Run.date(-1))
                        .orElseThrow()
                        .asKnownThen())
                .isNull();
    }

    @Test
    void whyAPatientGotTheirDose() {
        DoseStory story = run.history().storyOf("P4").orElseThrow();

        assertThat(story.steps())
                .extracting(Trail.Line::type)
                .containsExactly("dose-recommended", "committee-decided", "patient-enrolled");
        assertThat(story.summary()).contains("assigned dose 1", "on 3 patients", "approved dose 1");
        assertThat(story.basis().patients()).hasSize(3).allMatch(patient -> !patient.dlt() && patient.days() == 105);
    }

    @Test
    void theTrailKeepsTheOldValueInSight() {
        long correction = run.submit(Run.SITE, EventCorrected.ofDate(lateDlt, Run.date(61), "Misread"))
                .accepted()
                .seq();

        List<Trail.Line> trail = Trail.of(run.history().entries());

        Trail.Line original = trail.get((int) lateDlt - 1);
        assertThat(original.sentence()).isEqualTo("Patient P2 had a DLT on 2023-03-03.");
        assertThat(List.of(original.revisedBy(), original.arm(), original.site()))
                .containsExactly(correction, "AZD6738", "North");
        assertThat(trail.get((int) correction - 1).sentence()).contains("2023-03-03", "2023-03-04", "Misread");
    }
}

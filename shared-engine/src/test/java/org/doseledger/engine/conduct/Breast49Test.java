package org.doseledger.engine.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.doseledger.engine.audit.Tolerance;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.ToleranceTest;
import org.doseledger.engine.recommendation.Recommendation;
import org.junit.jupiter.api.Test;

/** The trial of Wages et al. 2020, Table 4, through live conduct. */
class Breast49Test {
    private final Run run = Trial.breast()
            .with(arm -> arm.tolerance = new ToleranceTest("B", 0.6, 0.8, 0.1))
            .open();

    private static List<String[]> published() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("doseledger.root"), "docs/examples/breast-49.trial.csv"))
                .stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    /** Where tied orderings disagree, the real trial's draw need not be ours, and the committee sets its dose. */
    private void treat(Run trial, String[] row) {
        if (!row[2].equals(trial.recommendation().dose())) {
            assertThat(trial.recommendation().orderings())
                    .as(row[0])
                    .anyMatch(ordering -> ordering.tied() && row[2].equals(ordering.dose()));
            trial.decide("overrule", ",'dose':'" + row[2] + "'");
        }
        PatientEnrolled enrolled = trial.enrol(row[0]);
        assertThat(List.of(enrolled.population(), enrolled.dose())).containsExactly(row[1], row[2]);
        trial.on(trial.day() + 21).report(row[3].equals("yes") ? "dlt-reported" : "follow-up-recorded", row[0]);
    }

    @Test
    void its53PatientsEndOnDose2() throws IOException {
        published().forEach(row -> treat(run, row));

        assertThat(run.arm().closedPopulations()).isEqualTo(Map.of("A", "4", "B", "2"));
        assertThat(run.recommendation().action()).isEqualTo(Recommendation.Action.FINISHED);
        assertThat(run.recommendation().finalDose().dose()).isEqualTo("2");
        assertThat(run.alerts(AlertRaised.Kind.POPULATION_CLOSED)).hasSize(2);
        assertThat(run.alerts(AlertRaised.Kind.ARM_COMPLETED)).hasSize(1);
        run.refused("arm-completed", () -> run.enrol("P54"));

        run.arm().patients().stream()
                .filter(patient -> patient.dose().equals("2")
                        && patient.admission().population().equals("B"))
                .limit(22)
                .forEach(patient -> run.submit(Run.SITE, new TreatmentEnded(patient.id(), Run.date(run.day()), true)));
        Tolerance tolerance = Tolerance.of(run.arm()).orElseThrow();
        assertThat(tolerance.unreported()).isEqualTo(8);
        assertThat(tolerance.result().patients()).isEqualTo(30);
        assertThat(tolerance.result().passed()).isTrue();

        run.decide("reopen", "");
        assertThat(run.enrol("P54").population()).isEqualTo("B");
        run.assertReplays();
    }

    @Test
    void aClosedPopulationStaysClosedWhateverFollows() throws IOException {
        published().subList(0, 10).forEach(row -> treat(run, row));

        run.report("dlt-reported", "P09", run.day() - 30);

        assertThat(run.arm().closedPopulations()).isEqualTo(Map.of("A", "4"));
        run.refused("population-not-open", () -> run.enrol("P11", ",'population':'A'"));
        run.decide("reopen", ",'population':'A'");
        assertThat(run.enrol("P11").population()).isEqualTo("A");
        run.assertReplays();
    }

    @Test
    void aPopulationThatIgnoresEarlierDataStartsAfreshOnTheDoseThatWasFound() throws IOException {
        Run ignoring = Trial.breast()
                .with(arm -> arm.populations(Population.EarlierData.IGNORED))
                .open();
        published().subList(0, 10).forEach(row -> treat(ignoring, row));

        assertThat(ignoring.recommendation().doses()).allMatch(dose -> dose.patients() == 0);
        assertThat(ignoring.enrol("P11").dose()).isEqualTo("4");
        ignoring.assertReplays();
    }

    @Test
    void anImportIsOneDecisionWithAlertsForItsFinalStateOnly() throws IOException {
        List<Request> changes = new ArrayList<>();
        for (String[] row : published()) {
            changes.add(new PatientImported.Submission(row[0], Run.date(0), "ENT-CAP", row[2], row[1], null));
            changes.add(
                    row[3].equals("yes")
                            ? new DltReported(row[0], Run.date(9), null, null)
                            : new FollowUpRecorded(row[0], Run.date(21)));
        }
        Function<List<Request>, Request> batch =
                list -> new DataImported.Submission("trial.csv", "ab".repeat(32), 2, list);
        List<Request> flawed = Stream.concat(changes.stream(), Stream.of(new FollowUpRecorded("P53", Run.date(-1))))
                .toList();
        run.on(30).refused("before-treatment", () -> run.submit(Run.STATISTICIAN, batch.apply(flawed)));
        run.refused("misplaced-type", () -> run.submit(Run.STATISTICIAN, changes.get(0)));

        Outcome outcome = run.submit(Run.STATISTICIAN, batch.apply(changes));

        assertThat(outcome.entries())
                .filteredOn(entry -> entry.event() instanceof DoseRecommended)
                .hasSize(1);
        assertThat(run.recommendation().finalDose().dose()).isEqualTo("2");
        assertThat(run.alerts(AlertRaised.Kind.DLT)).hasSize(1);
        assertThat(run.history().storyOf("P14").orElseThrow().summary()).contains("outside DoseLedger");
        run.refused("trial-moved", () -> run.submit(Run.STATISTICIAN, batch.apply(changes)));
        run.assertReplays();
    }
}

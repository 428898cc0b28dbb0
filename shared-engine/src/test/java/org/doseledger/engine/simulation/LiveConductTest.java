package org.doseledger.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.CohortRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What live conduct, the pace of a design and untidy data do to simulated trials. */
class LiveConductTest {
    private static Scenario flat(double toxicity, int doses, double everyDays, Reporting reporting) {
        return new Scenario(
                "flat",
                new Toxicity.ByDose(Collections.nCopies(doses, toxicity)),
                new Accrual(Accrual.Pattern.FIXED, everyDays),
                new Onset.Uniform(),
                Map.of(),
                reporting);
    }

    private static ArmResult run(Arm arm, Scenario scenario, SimulatedConduct conduct, int threads) {
        return Simulator.compare(
                        List.of(arm.engine()),
                        List.of(scenario),
                        SimulationOptions.of(2000, 1, threads).under(conduct),
                        Progress.NONE)
                .get(0)
                .arms()
                .get(0);
    }

    private static ArmResult live(Arm arm, Scenario scenario) {
        return run(arm, scenario, SimulatedConduct.LIVE, 1);
    }

    @Test
    void aSafetyStopNamesNoFinalDoseWhichIsTheRightEndingWhereAllAreTooToxic() {
        Scenario toxic = flat(0.45, 6, 30, Reporting.TIDY);
        ArmResult published = run(Arm.adept(), toxic, SimulatedConduct.PUBLISHED, 1);
        ArmResult live = live(Arm.adept(), toxic);

        assertThat(live.noDose().mean())
                .isGreaterThanOrEqualTo(live.stoppedBy().get("too-toxic").mean())
                .isGreaterThan(published.noDose().mean());
        assertThat(live.right(0.25)).isEqualTo(live.noDose()).isNotEqualTo(live.correct());
        assertThat(live.right(0.35)).isEqualTo(live.correct());
    }

    @ParameterizedTest
    @EnumSource
    void nobodyStartsSoonerOrLaterThanTheSentinelAndTheGapAllow(SimulatedConduct conduct) {
        Arm arm = Arm.adept().with(it -> it.cohort = new CohortRule(3, 105, 20, 7));
        List<SimulatedTrial.Patient> patients = Simulator.wholeDayTrial(
                        arm.engine(), flat(0, 6, 1, Reporting.TIDY), 1, 0, conduct)
                .patients();
        List<Integer> gaps = IntStream.range(1, patients.size())
                .mapToObj(i -> patients.get(i).startDay() - patients.get(i - 1).startDay())
                .toList();
        // Five doses each have a sentinel, and the later cohorts on the top dose have none.
        assertThat(gaps.subList(0, 3)).containsExactly(20, 7, 105);
        assertThat(gaps.subList(12, 18)).containsExactly(20, 7, 105, 7, 7, 105);
    }

    @Test
    void aLateReportKeepsATooToxicArmOpenForLonger() {
        ArmResult prompt = live(Arm.adept(), flat(0.7, 6, 30, Reporting.TIDY));
        ArmResult late = live(Arm.adept(), flat(0.7, 6, 30, new Reporting(90, 0)));
        assertThat(late.recruitmentDays().mean())
                .isGreaterThan(prompt.recruitmentDays().mean() + 30);
    }

    @Test
    void aPatientWhoLeavesEarlyIsReplacedAndALaterDltIsNeverSeen() {
        Arm arm = new Arm("1").with(it -> it.maxPatients = 20);
        // Of those who would leave, half have their DLT first.
        assertThat(live(arm, flat(1, 1, 10, new Reporting(0, 0.4)))
                        .dlts()
                        .get(0)
                        .mean())
                .isCloseTo(16, within(0.2));
        SimulatedTrial trial = Simulator.wholeDayTrial(
                Arm.adept().engine(), flat(0, 6, 10, new Reporting(0, 1)), 1, 0, SimulatedConduct.LIVE);
        Map<Integer, Long> sizes = trial.patients().stream()
                .collect(Collectors.groupingBy(SimulatedTrial.Patient::cohort, Collectors.counting()));
        Map<Integer, Long> places = trial.patients().stream()
                .filter(patient -> patient.leftDay() == null || patient.leftDay() >= 105)
                .collect(Collectors.groupingBy(SimulatedTrial.Patient::cohort, Collectors.counting()));
        assertThat(sizes.values()).anyMatch(size -> size > 3);
        assertThat(places.values()).containsOnly(3L);
    }

    @Test
    void untidyDataAreRefusedUnderPublishedConductAndDoNotDependOnThreads() {
        Scenario untidy = flat(0.2, 6, 20, new Reporting(14, 0.1));
        assertThatThrownBy(() -> run(Arm.adept(), untidy, SimulatedConduct.PUBLISHED, 1))
                .hasMessageContaining("only live conduct");
        assertThat(run(Arm.adept(), untidy, SimulatedConduct.LIVE, 4)).isEqualTo(live(Arm.adept(), untidy));
    }
}

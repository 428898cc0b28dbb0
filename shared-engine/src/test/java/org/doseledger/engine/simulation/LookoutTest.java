package org.doseledger.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.method.Boin;
import org.doseledger.engine.method.ThreePlusThree;
import org.doseledger.engine.method.TiteBoin;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.rules.DoseTooToxic;
import org.doseledger.engine.rules.IntervalAbove;
import org.doseledger.engine.rules.OneOf;
import org.doseledger.engine.rules.OverdoseControl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The fits that live conduct spares change no trial: it runs as one that is judged after every submission does. */
class LookoutTest {
    private static final int TRIALS = Integer.getInteger("doseledger.trials", 200);

    static Stream<Arguments> designs() {
        return Stream.concat(
                LiveAgreementTest.designs(),
                Stream.of(
                        Arguments.of(
                                "one of a group with the lowest dose",
                                Arm.concorde()
                                        .restrict(
                                                new OneOf(List.of(id(Arm.concorde(), 0), id(Arm.concorde(), 3))),
                                                new DoseTooToxic(0.3, 0.8, 3))),
                        Arguments.of(
                                "own data that bar a dose without a DLT",
                                Arm.concorde().restrict(new DoseTooToxic(0.05, 0.7, 3))),
                        Arguments.of(
                                "overdose control by likelihood", Arm.adept().restrict(new OverdoseControl(0.5, 0.4))),
                        Arguments.of("an interval by likelihood", Arm.adept().stop(new IntervalAbove(0.8, 0.3))),
                        Arguments.of("by the calendar", Arm.adept().with(arm -> {
                            arm.followUp = new FollowUp(
                                    60, FollowUp.Weighting.LINEAR, List.of(), FollowUp.Basis.CALENDAR, 90, 7);
                            arm.cohort = new CohortRule(3, 20);
                        })),
                        Arguments.of("no least follow-up", Arm.adept().with(arm -> arm.cohort = new CohortRule(2, 0))),
                        Arguments.of(
                                "side by side, in pairs",
                                Arm.breast()
                                        .with(arm -> {
                                            arm.populationOrder = ArmDesign.PopulationOrder.CONCURRENT;
                                            arm.followUp = Arm.followUp(60, FollowUp.Weighting.LINEAR);
                                            arm.cohort = new CohortRule(2, 14);
                                        })
                                        .restrict(new DoseTooToxic(0.3, 0.8, 3)))));
    }

    private static String id(Arm arm, int dose) {
        return arm.doses.get(dose).id();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("designs")
    void sparesOnlyFitsOnWhichNoRuleFires(String name, Arm arm) {
        assertSameTrials(name, arm.engine());
    }

    static Stream<Method> methods() {
        return Stream.of(
                new Boin(null, null, 0.9, true, false),
                new TiteBoin(null, null, 0.95, false, false),
                new ThreePlusThree(true, true),
                new Blrm(4, List.of(-1.0, 0.0), List.of(2.0, 1.0), 0, 0.16, 0.33, 0.25));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void andSoUnderEveryMethodWithAndWithoutBackfill(Method method) {
        List<Dose> doses = IntStream.rangeClosed(1, 4)
                .mapToObj(i -> new Dose("" + i, "", false, (double) i))
                .toList();
        boolean full = method.needsFullFollowUp();
        for (Backfill backfill : Arrays.asList(null, new Backfill(9))) {
            ArmDesign arm = new ArmDesign(
                    "A",
                    "",
                    0.25,
                    doses,
                    List.of(new Ordering(List.of("1", "2", "3", "4"), 1)),
                    null,
                    null,
                    Arm.followUp(60, full ? FollowUp.Weighting.COMPLETE : FollowUp.Weighting.LINEAR),
                    new CohortRule(3, full ? 60 : 10, 0, 0, method instanceof Boin ? 1 : null),
                    "1",
                    List.of(),
                    24,
                    List.of(),
                    ArmDesign.PopulationOrder.SEQUENTIAL,
                    List.of(),
                    List.of(),
                    ArmDesign.FinalDoseRule.MODEL,
                    null,
                    method,
                    "mg",
                    backfill);
            TrialDesign design =
                    new TrialDesign("T", "", 1, TrialDesign.Approval.AUTOMATIC, ZoneOffset.UTC, null, List.of(arm));
            assertSameTrials(method.name(), ArmEngine.of(design, "A"));
        }
    }

    private static void assertSameTrials(String name, ArmEngine engine) {
        Random random = new Random(1);
        int differing = 0;
        for (int batch = 0; batch < 20; batch++) {
            double least = batch % 4 * 0.12;
            Scenario scenario = new Scenario(
                    name,
                    new Toxicity.ByDose(random.doubles(engine.design().doses().size(), least, least + 0.5)
                            .sorted()
                            .boxed()
                            .toList()),
                    new Accrual(Accrual.Pattern.POISSON, 2 + 40 * random.nextDouble()),
                    new Onset.Uniform(),
                    Map.of(),
                    batch % 3 == 0 ? new Reporting(14, 0.2) : Reporting.TIDY);
            ArmRun sparing = ArmRun.of(engine, scenario, SimulatedConduct.LIVE);
            ArmRun thorough = new LiveRun(engine, engine.simulationDecider(), scenario, Lookout.always(engine), null);
            for (int trial = 0; trial < TRIALS / 20; trial++) {
                long patients = VirtualPatients.ofTrial(batch, trial);
                differing += course(sparing, patients).equals(course(thorough, patients)) ? 0 : 1;
            }
        }
        assertThat(differing).as("of " + TRIALS).isZero();
    }

    private static List<Object> course(ArmRun run, long patients) {
        run.alone(patients, VirtualPatients.tieSeed(patients));
        return List.of(
                Arrays.stream(run.doses, 0, run.size).boxed().toList(),
                Arrays.stream(run.starts, 0, run.size).boxed().toList(),
                Arrays.stream(run.selected).boxed().toList(),
                run.stoppedBy,
                run.lastDay);
    }
}

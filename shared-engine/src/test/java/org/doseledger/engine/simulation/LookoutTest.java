package org.doseledger.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.recommendation.ArmEngine;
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
                        Arguments.of("no least follow-up", Arm.adept().with(arm -> arm.cohort = new CohortRule(2, 0))),
                        Arguments.of("side by side, in pairs", Arm.breast().with(arm -> {
                            arm.populationOrder = ArmDesign.PopulationOrder.CONCURRENT;
                            arm.followUp = Arm.followUp(60, FollowUp.Weighting.LINEAR);
                            arm.cohort = new CohortRule(2, 14);
                        }))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("designs")
    void sparesOnlyFitsOnWhichNoRuleFires(String name, Arm arm) {
        ArmEngine engine = arm.engine();
        Random random = new Random(1);
        int differing = 0;
        for (int batch = 0; batch < 20; batch++) {
            double least = batch % 4 * 0.12;
            Scenario scenario = new Scenario(
                    name,
                    new Toxicity.ByDose(random.doubles(arm.doses.size(), least, least + 0.5)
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
                Arrays.stream(run.selected).boxed().toList(),
                run.stoppedBy,
                run.lastDay);
    }
}

package org.doseledger.engine.recommendation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.ToleranceTest;
import org.junit.jupiter.api.Test;

/** What goes with the figures of Wages et al. 2020. The figures themselves are cases of the validation module. */
class PublishedFitsTest {
    private final Arm unrounded = Arm.breast().with(arm -> arm.skeleton = new Skeleton.Spaced(0.05, 1));

    private static List<String[]> breastTrial() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("doseledger.root"), "docs/examples/breast-49.trial.csv"))
                .stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    private static PatientRow row(String[] cells, String population) {
        return new PatientRow(cells[0], cells[2], population, cells[3].equals("yes"), 21, true);
    }

    @Test
    void findsWhereBreast49ChangedPopulationWhenTheTableDoesNotSay() throws IOException {
        ArmEngine engine = Arm.breast().engine();
        ArmHistory told = engine.historyOf(
                breastTrial().stream().map(cells -> row(cells, cells[1])).toList());
        ArmHistory inferred = engine.historyOf(
                breastTrial().stream().map(cells -> row(cells, null)).toList());
        assertThat(inferred).isEqualTo(told);
        assertThat(told.closedPopulations()).isEqualTo(Map.of("A", "4"));
    }

    @Test
    void saysWhyBreast49StopsAtTheSecondDlt() {
        Recommendation two = unrounded.after("1TT");
        assertThat(two.reasons().get(0)).contains("interval-above", "90% interval", "the limit is 25%");
    }

    @Test
    void passesBreast49sToleranceTestAt22Of30() {
        ToleranceTest test = new ToleranceTest(null, 0.6, 0.8, 0.1);
        ToleranceResult passed = ToleranceResult.of(test, 30, 22);
        assertThat(passed.alpha()).isEqualTo(passed.pValue());
        assertThat(passed.passed()).isTrue();
        assertThat(ToleranceResult.of(test, 30, 21).passed()).isFalse();
        assertThat(ToleranceResult.of(test, 3, 3))
                .extracting("critical", "passed", "power")
                .containsExactly(4, false, 0.0);
        assertThat(ToleranceResult.of(test, 0, 0))
                .extracting("pValue", "passed")
                .containsExactly(1.0, false);
    }
}

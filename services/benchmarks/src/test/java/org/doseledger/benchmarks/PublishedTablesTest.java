package org.doseledger.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.doseledger.validation.method.PublishedScenario;
import org.junit.jupiter.api.Test;

/** The simulator reproduces the papers at 40,000 trials a scenario, and the docs show what it gives. */
class PublishedTablesTest {
    private static void assertDocumented(List<PublishedScenario> rows) {
        assertThat(Examples.text("published/side-by-side.md"))
                .contains(PublishedTables.shares(rows), PublishedTables.patients(rows));
    }

    @Test
    void reproducesAllOfPatel2024() {
        List<PublishedScenario> rows = PublishedTables.adept();
        assertThat(rows).hasSize(16).allSatisfy(row -> {
            assertThat(PublishedTables.shareGap(row)).as(row.name()).isLessThanOrEqualTo(0.025);
            assertThat(PublishedTables.patientGap(row)).as(row.name()).isLessThanOrEqualTo(0.35);
        });
        assertDocumented(rows);
    }

    /** The shares printed for scenarios 6 and 7 add up to 107% and 102%, so nothing can match them. */
    @Test
    void reproducesTheFirstFiveScenariosOfWages2020() {
        List<PublishedScenario> rows = PublishedTables.breast();
        assertThat(rows.subList(0, 5))
                .allSatisfy(row ->
                        assertThat(PublishedTables.shareGap(row)).as(row.name()).isLessThanOrEqualTo(0.03));
        assertDocumented(rows);
    }

    /** The paper does not print its rule for the final dose, so its shares are only shown. */
    @Test
    void reproducesThePatientNumbersOfWalker2022() {
        List<PublishedScenario> rows = PublishedTables.concorde();
        assertThat(rows)
                .hasSize(17)
                .allSatisfy(row -> assertThat(PublishedTables.patientGap(row))
                        .as(row.name())
                        .isLessThanOrEqualTo(1.0));
        assertDocumented(rows);
    }
}

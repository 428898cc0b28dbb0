package org.doseledger.validation.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private static Result result(String given, Player player) throws IOException {
        return Result.of(
                new Check("X1", "", List.of(), "", "", "", "x", CaseFiles.YAML.readTree(given)), Map.of("x", player));
    }

    private static Verdict verdict(Player player) throws IOException {
        return result("{}", player).verdict();
    }

    @Test
    void aGapIsAPassThenAKnownDeviationAndThenAFailure() throws IOException {
        Result result = result(
                "{}",
                (given, found) -> Stream.of(0.51, 0.3, 0.1)
                        .forEach(share -> found.close("Share", List.of(0.2, 0.5), List.of(0.2, share), 0.025, 0.235)));

        assertThat(result.comparisons())
                .extracting(Comparison::verdict)
                .containsExactly(Verdict.PASS, Verdict.DEVIATION, Verdict.FAIL);
        assertThat(result.comparisons().get(1))
                .extracting("expected", "observed")
                .containsExactly("0.2, 0.5\nwithin 0.025", "0.2, 0.3\noff by 0.2");
    }

    @Test
    void aFigureThatIsMissingOrNoNumberFails() throws IOException {
        JsonNode one = CaseFiles.YAML.readTree("1.0");

        assertThat(verdict((given, found) -> found.close("", one, 1.05, 0.1))).isEqualTo(Verdict.PASS);
        for (Object observed : Arrays.asList(null, Double.NaN, List.of(), List.of(1.0, 1.0))) {
            assertThat(verdict((given, found) -> found.close("", one, observed, 0.1)))
                    .as("%s", observed)
                    .isEqualTo(Verdict.FAIL);
        }
    }

    @Test
    void aCheckThatComparesNothingOrBreaksOffFails() throws IOException {
        assertThat(verdict((given, found) -> {})).isEqualTo(Verdict.FAIL);
        assertThat(verdict((given, found) -> {
                    found.same("", 1, 1);
                    throw new NoClassDefFoundError("a library");
                }))
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void anExpectationThatIsNeverObservedFails() throws IOException {
        Result result =
                result("expect: {a: {what: A, is: 1}, b: {what: B, is: 2}}", (given, found) -> found.observe("a", 1));

        assertThat(result.with(Verdict.FAIL)).containsExactly(new Comparison("B", "2", "not run", Verdict.FAIL, 0));
    }
}

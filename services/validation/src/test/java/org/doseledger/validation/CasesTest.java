package org.doseledger.validation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Check;
import org.doseledger.validation.check.Comparison;
import org.doseledger.validation.check.Plan;
import org.doseledger.validation.check.Player;
import org.doseledger.validation.check.Result;
import org.doseledger.validation.check.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The plan, and its checks that need no service. The papers' simulations are left to the real run, as they are long. */
class CasesTest {
    @TempDir
    static Path folder;

    private static CaseFiles files;
    private static Plan plan;
    private static Map<String, Player> players;

    @BeforeAll
    static void unpack() throws IOException {
        files = CaseFiles.unpack(folder.resolve("cases"));
        plan = Plan.read(files);
        players = Players.inProcess(files, folder);
    }

    static Stream<String> quickChecks() {
        return plan.checks().stream()
                .filter(check ->
                        players.containsKey(check.player()) && !check.player().equals("published-scenarios"))
                .map(Check::id);
    }

    private static Check check(String id) {
        return plan.checks().stream()
                .filter(check -> check.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("quickChecks")
    void passes(String id) {
        assertThat(Result.of(check(id), players).comparisons())
                .isNotEmpty()
                .filteredOn(each -> each.verdict() != Verdict.PASS)
                .isEmpty();
    }

    @Test
    void engineOneGetsEachCorrectedCaseWrong() throws IOException {
        Check corrections = check("M13");
        Result old = Result.of(
                corrections,
                Map.of(
                        corrections.player(),
                        (given, found) -> players.get(corrections.player())
                                .play(given.<ObjectNode>deepCopy().put("engine", "1.0.0"), found)));

        assertThat(old.with(Verdict.FAIL).stream()
                        .map(failure -> failure.what().split(":")[0].replace(' ', '-'))
                        .distinct())
                .containsExactlyElementsOf(files.tree("cases/corrections.yaml")
                        .path("cases")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
    }

    @Test
    void everyFrozenBundleOfEveryReleaseIsReplayed() throws IOException {
        Path frozen = root().resolve("services/formats/src/test/frozen");
        try (Stream<Path> all = Files.walk(frozen)) {
            assertThat(Result.of(check("L1"), players).comparisons())
                    .extracting(Comparison::what)
                    .containsAll(all.map(file -> frozen.relativize(file).toString())
                            .filter(name -> name.endsWith(".zip"))
                            .toList());
        }
    }

    @Test
    void theTraceHangsTogether() {
        List<String> requirements =
                plan.requirements().stream().map(Plan.Requirement::id).toList();

        assertThat(requirements).doesNotHaveDuplicates();
        assertThat(plan.checks()).extracting(Check::id).doesNotHaveDuplicates();
        assertThat(plan.checks()).allSatisfy(check -> {
            assertThat(check.requirements()).isNotEmpty().isSubsetOf(requirements);
            assertThat(plan.sources()).containsKey(check.kind());
            assertThat(List.of(check.source(), check.method())).noneMatch(String::isBlank);
            assertThat(check.given().has("known"))
                    .isEqualTo(check.given().path("known").has("why"));
        });
        assertThat(plan.requirements().stream()
                        .flatMap(requirement -> requirement.hazards().stream())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(plan.hazards().keySet());
    }

    @Test
    void everyTestClassThatTheTraceNamesExists() throws IOException {
        List<String> classes = new ArrayList<>();
        try (Stream<Path> services = Files.list(root().resolve("services"))) {
            for (Path module : Stream.concat(Stream.of(root().resolve("shared-engine")), services)
                    .toList()) {
                if (Files.isDirectory(module.resolve("src/test/java"))) {
                    try (Stream<Path> sources = Files.walk(module.resolve("src/test/java"))) {
                        sources.forEach(file ->
                                classes.add(file.getFileName().toString().replace(".java", "")));
                    }
                }
            }
        }

        assertThat(plan.requirements().stream().flatMap(requirement -> requirement.tests().stream()))
                .isNotEmpty()
                .filteredOn(test -> !classes.contains(test))
                .isEmpty();
    }

    private static Path root() {
        return Path.of(System.getProperty("doseledger.root"));
    }
}

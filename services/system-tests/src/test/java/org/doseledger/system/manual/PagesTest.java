package org.doseledger.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be checked of the manual by reading it. */
class PagesTest {
    /** Only {@code sh} is run, so no other name for a shell is among these. */
    private static final List<String> LANGUAGES =
            List.of("sh", "text", "yaml", "json", "jsonc", "csv", "properties", "java", "r", "sql");

    private static final Pattern COMMAND = Pattern.compile(
            "(?m)^\\s*(\\$ |\\./doseledger |(doseledger|mvn|java|curl|docker|kubectl|tar|openssl|git) )");

    static List<Manual> pages() {
        return Manual.pages();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(Manual page) {
        assertThat(links(page))
                .filteredOn(link -> !resolves(Checkout.ROOT.resolve(page.name()), link))
                .as("broken links of %s", page)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void noCommandEscapesTheTestThatRunsThem(Manual page) {
        assertThat(page.prose()).doesNotContain("```", "~~~", "not run:");
        assertThat(page.prose().lines()).noneMatch(line -> line.startsWith("    ") && hasCommand(line));
        for (Manual.Block block : page.blocks()) {
            assertThat(block.language()).as("%s:%n%s", page, block.text()).isIn(LANGUAGES);
            assertThat(block.language().equals("sh") || !hasCommand(block.text()))
                    .as("%s has a command outside an sh block:%n%s", page, block.text())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void noTestClassIsNamed(Manual page) {
        assertThat(found("\\b([A-Z][a-z]\\w*(?:Test|IT))\\b", page.prose())).isEmpty();
    }

    @Test
    void theIndexListsEveryPage() {
        assertThat(links(Manual.page("docs/README.md")))
                .containsAll(pages().stream()
                        .map(Manual::name)
                        .filter(name -> name.matches("docs/[a-z-]+\\.md"))
                        .map(name -> name.substring("docs/".length()))
                        .toList());
    }

    @Test
    void everyPageThatAMessageOrACommentNamesExists() throws IOException {
        List<String> named = new ArrayList<>();
        for (Path folder : sourceFolders()) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(file -> file.toString().matches(".*\\.(java|html|yaml|json|properties)"))
                        .forEach(file ->
                                named.addAll(found("\\bdocs/([\\w/-]+\\.md(?:#[\\w-]+)?)", Checkout.read(file))));
            }
        }
        assertThat(named).isNotEmpty().allMatch(link -> resolves(Checkout.ROOT.resolve("docs/README.md"), link));
    }

    @Test
    void theJavaGuideQuotesTheExampleThatIsCompiled() {
        assertThat(Manual.page("docs/java-api.md").blocks())
                .filteredOn(block -> block.language().equals("java"))
                .isNotEmpty()
                .allSatisfy(block ->
                        assertThat(Checkout.example("java/NextDose.java")).containsIgnoringWhitespaces(block.text()));
    }

    @Test
    void aBlockIsLeftOutOnlyByAMarkWithAReason() {
        Manual page = new Manual("page", """
                ```sh
                first
                ```
                <!-- not run: it needs Docker -->
                ```sh
                second
                ```
                <!-- not run:  -->
                1. In a list:

                   ```sh
                   third
                   ```
                """);
        assertThat(page.commands()).containsExactly("first\n", "third\n");
    }

    private static List<Path> sourceFolders() throws IOException {
        try (Stream<Path> services = Files.list(Checkout.ROOT.resolve("services"))) {
            return Stream.concat(
                            services.map(module -> module.resolve("src/main")),
                            Stream.of("shared-engine/src/main", "deploy", "docs")
                                    .map(Checkout.ROOT::resolve))
                    .filter(Files::isDirectory)
                    .toList();
        }
    }

    private static boolean hasCommand(String text) {
        return COMMAND.matcher(text).find();
    }

    private static List<String> links(Manual page) {
        return found("]\\((?!https?:)([^)\\s]+)\\)", page.prose());
    }

    private static boolean resolves(Path from, String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
        return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) {
        return found("(?m)^#+ (.*)$", Manual.page(page.toString()).prose()).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}

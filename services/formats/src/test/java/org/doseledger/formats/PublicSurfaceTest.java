package org.doseledger.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Whatever a release made public is still there. A release's list is never changed. To add this build's, run with
 * {@code -Ddoseledger.freeze=VERSION}.
 */
class PublicSurfaceTest {
    private static final Path ROOT = ExampleFiles.DOCS.getParent();
    private static final Path FROZEN = ROOT.resolve("services/formats/src/test/frozen");
    private static final String LIST = "public-surface.txt";

    private static List<String> gone(List<String> released) {
        List<String> gone = new ArrayList<>();
        String type = "";
        List<String> members = List.of();
        for (String line : released) {
            if (!line.startsWith(" ")) {
                type = line;
                try {
                    members = PublicSurface.members(PublicSurface.load(type));
                } catch (ClassNotFoundException e) {
                    members = List.of();
                }
            } else if (!members.contains(line.strip())) {
                gone.add(type + ":" + line);
            }
        }
        return gone;
    }

    @Test
    void noPublicMemberOfAReleaseIsGone() throws IOException, ClassNotFoundException {
        String version = System.getProperty("doseledger.freeze", "");
        if (!version.isEmpty()) {
            Files.write(
                    Files.createDirectories(FROZEN.resolve(version)).resolve(LIST),
                    PublicSurface.of(List.of(
                            ROOT.resolve("shared-engine/target/classes"),
                            ROOT.resolve("services/formats/target/classes"))));
        }
        try (Stream<Path> releases = Files.list(FROZEN)) {
            for (Path release : releases.toList()) {
                List<String> released = Files.readAllLines(release.resolve(LIST));
                assertThat(released).isNotEmpty();
                assertThat(gone(released)).as("of %s", release.getFileName()).isEmpty();
            }
        }
    }

    @Test
    void aMissingClassOrMemberIsNoticed() {
        assertThat(gone(List.of(
                        "engine.Gone",
                        " public",
                        "engine.rules.Words",
                        " static percent(double) String",
                        " static percent(float) String")))
                .containsExactly("engine.Gone: public", "engine.rules.Words: static percent(float) String");
    }
}

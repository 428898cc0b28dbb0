package org.doseledger.formats.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Bundles that each released version exported must verify for ever. Never change a released one to make this pass. To add
 * this build's, run with {@code -Ddoseledger.freeze=VERSION}.
 */
class FrozenBundleTest {
    static final Path FROZEN = ExampleFiles.DOCS.resolveSibling("services/formats/src/test/frozen");
    static final String KEY = "public-key.pem";

    @BeforeAll
    static void freezeIfAsked() throws IOException, GeneralSecurityException {
        String version = System.getProperty("doseledger.freeze", "");
        if (!version.isEmpty()) {
            BundleFreezer.write(Files.createDirectories(FROZEN.resolve(version)));
        }
    }

    static List<Path> bundles() throws IOException {
        try (Stream<Path> files = Files.walk(FROZEN)) {
            return files.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void verifiesUnderTheKeyOfItsRelease(Path bundle) throws IOException {
        Verification found =
                new Verifier().verify(bundle, SigningKeys.readPublic(Files.readString(bundle.resolveSibling(KEY))));

        assertThat(found.finding()).isNull();
        assertThat(found.passed()).isTrue();
        assertThat(found.recommendations()).isPositive();
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void theQuickCheckAndTheThoroughOneFindTheSame(Path bundle) throws IOException {
        assertThat(Rewriting.of(bundle).orElseThrow().finish(null, null, false))
                .isEqualTo(new Verifier().verify(lines(bundle)));
    }

    @Test
    void theQuickCheckPassesNoLedgerWithACharacterOrALineChanged(@TempDir Path folder) throws IOException {
        List<String> genuine = lines(FROZEN.resolve("1.0.0/untidy/story-a-start-during-a-safety-hold.zip"));
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<String> lines = new ArrayList<>(genuine);
            int place = random.nextInt(lines.size() - 1);
            char[] letters = lines.get(place).toCharArray();
            letters[random.nextInt(letters.length)] ^= 1;
            switch (round % 8) {
                case 0 -> lines.remove(place);
                case 1 -> lines.add(place, lines.get(place));
                case 2 -> Collections.swap(lines, place, place + 1);
                default -> lines.set(place, new String(letters));
            }
            Path bundle = folder.resolve("changed.zip");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bundle))) {
                zip.putNextEntry(new ZipEntry(AuditBundle.EVENTS));
                zip.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
            }
            assertThat(Rewriting.of(bundle)).as("round %d", round).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("bundles")
    void eachLineLinksAgainToTheSameBytes(Path bundle) throws IOException {
        for (String line : lines(bundle)) {
            LedgerEvent event = LedgerEvent.parse(line);
            assertThat(Chain.link(event.trial(), event.submission(), event.previous(), List.of(event.entry()))
                            .get(0)
                            .line())
                    .isEqualTo(line);
        }
    }

    static List<String> lines(Path bundle) throws IOException {
        List<String> lines = new ArrayList<>();
        try (BundleReader files = new BundleReader(bundle)) {
            files.readEvents(lines::add);
        }
        return lines;
    }

    @Test
    void togetherTheyHoldEveryReleasedTypeOfEvent() throws IOException {
        Set<String> types = new HashSet<>();
        for (Path bundle : bundles()) {
            lines(bundle)
                    .forEach(line -> types.add(LedgerEvent.parse(line).entry().type()));
        }
        List<Edition> released = Stream.of(Edition.values())
                .filter(edition -> Files.isDirectory(FROZEN.resolve(edition.version())))
                .toList();
        assertThat(types)
                .containsExactlyInAnyOrderElementsOf(EventTypes.events().entrySet().stream()
                        .filter(type -> {
                            Since since = type.getValue().getAnnotation(Since.class);
                            return since == null || released.contains(since.value());
                        })
                        .map(Map.Entry::getKey)
                        .toList());
    }
}

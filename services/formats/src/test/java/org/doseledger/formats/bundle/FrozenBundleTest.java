package org.doseledger.formats.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.conduct.Platform;
import org.doseledger.formats.conduct.RandomHistory;
import org.doseledger.formats.conduct.TrialRun;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Bundles that each released version exported must verify for ever. Never change a released one to make this pass. To add
 * this build's, run with {@code -Ddoseledger.freeze=VERSION}.
 */
class FrozenBundleTest {
    static final Path FROZEN = ExampleFiles.DOCS.resolveSibling("services/formats/src/test/frozen");
    private static final String KEY = "public-key.pem";
    private static final int STEPS = 150;

    @BeforeAll
    static void freezeIfAsked() throws IOException, GeneralSecurityException {
        String version = System.getProperty("doseledger.freeze", "");
        if (!version.isEmpty()) {
            freeze(Files.createDirectories(FROZEN.resolve(version)));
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

    /** The platform, a random history of each kind of design, and further ones for as long as they bring a new type. */
    private static void freeze(Path folder) throws IOException, GeneralSecurityException {
        KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        Files.writeString(folder.resolve(KEY), SigningKeys.toPem(keys.getPublic()));
        Map<String, TrialRun> runs = new LinkedHashMap<>(Map.of("platform", Platform.run()));
        Set<String> types = new HashSet<>();
        List<String> designs = RandomHistory.designs();
        for (int seed = 0; seed < 200 && types.size() < EventTypes.events().size(); seed++) {
            RandomHistory history = new RandomHistory(designs.get(seed % designs.size()), seed);
            IntStream.range(0, STEPS).forEach(step -> history.step());
            if (types.addAll(history.run().events().stream()
                            .map(event -> event.entry().type())
                            .toList())
                    || seed < designs.size()) {
                runs.put("random-" + seed, history.run());
            }
        }
        for (Map.Entry<String, TrialRun> run : runs.entrySet()) {
            try (OutputStream out = Files.newOutputStream(folder.resolve(run.getKey() + ".zip"))) {
                AuditBundle.write(run.getValue().events(), keys, Instant.now(), out);
            }
        }
    }
}

package org.doseledger.engine.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;

/**
 * The released engines, oldest first, for programs that ask. {@link Replay} does not: it replays each decision under
 * its own {@link Edition}, so no correction has anything to explain.
 */
public record EngineHistory(List<Release> releases) {
    /** Every edition, each without corrections. */
    public static final EngineHistory RELEASED = new EngineHistory(Arrays.stream(Edition.values())
            .map(edition -> new Release(edition.version(), List.of()))
            .toList());

    public boolean knows(String version) {
        return releases.stream().anyMatch(release -> release.version().equals(version));
    }

    /** The first correction made after that version which bears on this design. */
    public Optional<String> explain(String version, TrialDesign design) {
        return releases.stream()
                .dropWhile(release -> !release.version().equals(version))
                .skip(1)
                .flatMap(release -> release.corrections().stream()
                        .filter(correction -> correction.affects().test(design))
                        .map(correction ->
                                "corrected in engine " + release.version() + ": " + correction.description()))
                .findFirst();
    }

    /** One version of the engine. */
    public record Release(String version, List<Correction> corrections) {}

    /** A wrong result that was put right, and the designs that could meet it. */
    public record Correction(String description, Predicate<TrialDesign> affects) {}
}

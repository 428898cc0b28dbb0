package org.doseledger.cli.terminal;

import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says under which engine's rules a command works, so that a protocol's tables can be made again years later. */
public final class EngineOption {
    @Option(
            names = "--engine",
            paramLabel = "VERSION",
            description = "Work as an earlier engine did, such as 1.0.0. Default: the newest.")
    private @Nullable String version;

    public Edition edition() {
        if (version == null) {
            return Edition.CURRENT;
        }
        List<String> known = Stream.of(Edition.values()).map(Edition::version).toList();
        String asked = Wording.quote(version);
        return Edition.of(version)
                .orElseThrow(() -> new InvalidInput("--engine must be " + String.join(" or ", known) + ", not " + asked
                        + ". A later engine needs a later DoseLedger."));
    }

    /** The arm that {@code --arm} names, or the only one. It is refused if it uses what that engine did not have. */
    public ArmEngine arm(TrialDesign design, @Nullable String armId) {
        String id = Arguments.arm(design, armId).design().id();
        return Arguments.orRefused(() -> ArmEngine.of(design, id, edition()));
    }
}

package org.doseledger.validation.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.bundle.SigningKeys;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.EventJson;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** Replays the bundles that releases wrote. Each release has a folder under {@code frozen/}, named for its version. */
public record ReleasedLedgers(CaseFiles files) {
    public void play(JsonNode given, Findings found) throws IOException {
        Path frozen = files.path("frozen");
        List<Path> bundles;
        try (Stream<Path> all = Files.walk(frozen)) {
            bundles = all.filter(file -> file.toString().endsWith(".zip"))
                    .sorted()
                    .toList();
        }
        for (Edition edition : Edition.values()) {
            if (edition.isBefore(Edition.CURRENT)) {
                long count = bundles.stream()
                        .filter(bundle -> bundle.startsWith(frozen.resolve(edition.version())))
                        .count();
                found.judge(
                        "Bundles of release " + edition.version(), "at least one", String.valueOf(count), count > 0);
            }
        }
        for (Path bundle : bundles) {
            Verification seen = new Verifier().verify(bundle, keyBeside(bundle));
            JsonNode signed = EventJson.MAPPER.readTree(Forgeries.unzip(bundle).get(Forgeries.CHECKPOINT));
            found.same(
                    frozen.relativize(bundle).toString(),
                    given.required("result").asText() + ", " + signed.required("seq") + " events",
                    Field.spelling(seen.result()) + ", " + seen.events() + " events"
                            + (seen.finding() == null ? "" : ". " + seen.finding()));
        }
    }

    /** The key that a bundle must have been signed with, which is kept in its folder. */
    static PublicKey keyBeside(Path bundle) throws IOException {
        return SigningKeys.readPublic(Files.readString(bundle.resolveSibling("public-key.pem")));
    }
}

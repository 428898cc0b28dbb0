package org.doseledger.formats.bundle;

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
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.ContactsTested;
import org.doseledger.engine.conduct.event.EngineAdopted;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.IntakeStalled;
import org.doseledger.engine.conduct.event.TreatmentStarted;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.conduct.Platform;
import org.doseledger.formats.conduct.RandomHistory;
import org.doseledger.formats.conduct.TrialRun;

/** Writes the bundles that a release leaves behind: every method, and every type of event. */
final class BundleFreezer {
    private static final int STEPS = 150;
    private static final int MOST_SEEDS = 200;

    private BundleFreezer() {}

    /** A random history of each kind of design, and further ones for as long as they bring a new type. */
    static void write(Path folder) throws IOException, GeneralSecurityException {
        KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        Files.writeString(folder.resolve(FrozenBundleTest.KEY), SigningKeys.toPem(keys.getPublic()));
        Map<String, TrialRun> runs = new LinkedHashMap<>(Map.of("platform", Platform.run(), "upgraded", upgraded()));
        Set<String> types = new HashSet<>();
        List<String> designs = new ArrayList<>(RandomHistory.designs());
        Stream.of(
                        "boin-backfill.yaml",
                        "tite-boin.yaml",
                        "three-plus-three.yaml",
                        "blrm.yaml",
                        "grid-3x3.yaml",
                        "adept-ddr-averaged.yaml")
                .map(ExampleFiles::text)
                .forEach(designs::add);
        designs.add(ExampleFiles.edited("adept-ddr.yaml", "seed:", "committee: {signatures: 2}\nseed:"));
        for (int seed = 0; seed < MOST_SEEDS; seed++) {
            RandomHistory history = new RandomHistory(designs.get(seed % designs.size()), seed);
            IntStream.range(0, STEPS).forEach(step -> history.step());
            if (types.addAll(history.run().entries().stream().map(Entry::type).toList()) || seed < designs.size()) {
                runs.put("random-" + seed, history.run());
            }
        }
        for (Map.Entry<String, TrialRun> run : runs.entrySet()) {
            try (OutputStream out = Files.newOutputStream(folder.resolve(run.getKey() + ".zip"))) {
                AuditBundle.write(run.getValue().events(), keys, Instant.now(), out);
            }
        }
    }

    /** Begun under the first engine, with the events that no site and no committee submits. */
    private static TrialRun upgraded() {
        TrialRun run = new TrialRun(
                ExampleFiles.text("adept-ddr.yaml").replaceAll("(?m)^(approval|control):.*\n", "")
                        + "approval: automatic\n",
                Edition.V1_0);
        Stream.of("P1", "P2", "P3").forEach(run::enrol);
        run.submit(TrialRun.SITE, new TreatmentStarted("P3", TrialRun.date(0), "2a", "As dispensed"));
        run.on(105).see("P1", "P2", "P3");
        run.upgrade();
        run.submit(Actor.SYSTEM, new EngineAdopted(Edition.CURRENT.version()));
        run.submit(TrialRun.ADMIN, "{'type':'contacts-set','emails':['committee@example.org']}");
        run.submit(TrialRun.ADMIN, new ContactsTested());
        run.submit(Actor.SYSTEM, new IntakeStalled(0, 1));
        return run;
    }
}

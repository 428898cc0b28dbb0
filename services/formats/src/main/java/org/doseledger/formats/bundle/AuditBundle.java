package org.doseledger.formats.bundle;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;

/** Writes the zip that an inspector takes away: all that is needed to check a trial without the service. */
public final class AuditBundle {
    static final String EVENTS = "events.jsonl";
    static final String CHECKPOINT = "checkpoint.json";

    private static final String GUIDE = """
            This is a DoseLedger audit bundle, format 1. To check it, run:

                doseledger verify BUNDLE.zip --key KEY.pem

            with a public key that you had from the trials unit by another route than this bundle.

            events.jsonl      the ledger, an event a line, each linked by SHA-256 to the one before
            checkpoint.json   the last event's hash and those of the files below, signed with Ed25519
            public-key.pem    the key that the bundle says it was signed with
            trail.csv         every event in a sentence
            decisions.csv     every recommendation and committee decision
            concerns.csv      every concern, and the decision that answered it
            designs/          every version of the design
            """;

    private AuditBundle() {}

    /** The events run from the trial's first. The stream is left open. */
    public static Checkpoint write(List<LedgerEvent> events, KeyPair keys, Instant at, OutputStream out)
            throws IOException {
        List<Entry> entries = events.stream().map(LedgerEvent::entry).toList();
        List<Trail.Line> trail = Trail.of(entries);
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("README.txt", GUIDE);
        texts.put("public-key.pem", SigningKeys.toPem(keys.getPublic()));
        texts.put("trail.csv", BundleTables.trail(events, trail));
        texts.put("decisions.csv", BundleTables.decisions(entries, trail));
        texts.put("concerns.csv", BundleTables.concerns(entries, trail));
        List<TrialDesign> designs = TrialState.replay(entries).designs();
        for (int i = 0; i < designs.size(); i++) {
            texts.put("designs/version-" + (i + 1) + ".yaml", DesignFiles.toYaml(designs.get(i)));
        }

        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(new ZipEntry(EVENTS));
        for (LedgerEvent event : events) {
            zip.write((event.line() + "\n").getBytes(StandardCharsets.UTF_8));
        }
        Map<String, String> hashes = new TreeMap<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            hashes.put(text.getKey(), Chain.sha256(add(zip, text.getKey(), text.getValue())));
        }
        LedgerEvent head = events.get(events.size() - 1);
        Checkpoint checkpoint = Checkpoint.sign(head.trial(), head.seq(), head.hash(), at, hashes, keys);
        add(zip, CHECKPOINT, EventJson.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(checkpoint) + "\n");
        zip.finish();
        return checkpoint;
    }

    private static byte[] add(ZipOutputStream zip, String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        zip.putNextEntry(new ZipEntry(name));
        zip.write(bytes);
        return bytes;
    }
}

package org.doseledger.validation.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.doseledger.formats.bundle.AuditBundle;
import org.doseledger.formats.bundle.Verification;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.formats.document.Field;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/**
 * Alters an honest bundle in each of the ways that cases/forgeries.yaml lists, and verifies the outcome.
 *
 * @param folder where each forgery is written
 */
public record Forgeries(CaseFiles files, Path folder) {
    static final String CHECKPOINT = "checkpoint.json";
    private static final String EVENTS = "events.jsonl";

    /** On the released bundle that the check names. */
    public void play(JsonNode given, Findings found) throws IOException, GeneralSecurityException {
        Path bundle = files.path(given.required("bundle").asText());
        play(bundle, ReleasedLedgers.keyBeside(bundle), given, found);
    }

    public void play(Path honest, PublicKey key, JsonNode given, Findings found)
            throws IOException, GeneralSecurityException {
        for (JsonNode forgery : files.tree(given.required("file").asText()).required("forgeries")) {
            Map<String, String> bundle = unzip(honest);
            List<ObjectNode> events = new ArrayList<>();
            for (String line : requireNonNull(bundle.get(EVENTS)).lines().toList()) {
                events.add((ObjectNode) EventJson.MAPPER.readTree(line));
            }
            if (forgery.has("event")) {
                alter(events, forgery);
            }
            String cover = forgery.path("cover").asText("none");
            if (!cover.equals("none")) {
                rehash(events);
            }
            List<String> lines = events.stream().map(JsonNode::toString).toList();
            KeyPair forger = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
            Path forged = folder.resolve("forged.zip");
            try (OutputStream out = Files.newOutputStream(forged)) {
                if (cover.equals("own-key") || cover.equals("trusted-key")) {
                    AuditBundle.write(lines.stream().map(LedgerEvent::parse).toList(), forger, Instant.now(), out);
                } else {
                    bundle.put(EVENTS, String.join("\n", lines));
                    zip(withFileAltered(bundle, forgery), out);
                }
            }
            Verification seen = new Verifier().verify(forged, cover.equals("trusted-key") ? forger.getPublic() : key);
            String result = forgery.required("result").asText();
            String words = forgery.path("says").asText();
            String finding = Objects.toString(seen.finding(), "");
            found.judge(
                    forgery.required("what").asText(),
                    result + (words.isEmpty() ? "" : ", with the words “" + words + "”"),
                    Field.spelling(seen.result()) + (finding.isEmpty() ? "" : ": " + finding),
                    Field.spelling(seen.result()).equals(result) && finding.contains(words));
        }
    }

    static Map<String, String> unzip(Path bundle) throws IOException {
        Map<String, String> texts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(bundle))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                texts.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return texts;
    }

    private static void alter(List<ObjectNode> events, JsonNode forgery) {
        int at = events.stream().map(event -> event.path("type")).toList().indexOf(forgery.path("event"));
        switch (forgery.required("do").asText()) {
            case "edit" -> merge(events.get(at), forgery.required("set"));
            case "delete" -> events.remove(at);
            case "swap" -> Collections.swap(events, at, at + 1);
            case "cut" -> events.subList(at, events.size()).clear();
            default -> throw new IllegalArgumentException("No event can be forged by " + forgery.path("do"));
        }
    }

    private static void merge(ObjectNode into, JsonNode changes) {
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            if (change.getValue().isObject()) {
                merge(into.withObjectProperty(change.getKey()), change.getValue());
            } else {
                into.set(change.getKey(), change.getValue());
            }
        }
    }

    private static Map<String, String> withFileAltered(Map<String, String> bundle, JsonNode forgery) {
        if (forgery.has("file")) {
            String name = forgery.path("file").asText();
            switch (forgery.required("do").asText()) {
                case "edit" ->
                    bundle.put(
                            name,
                            requireNonNull(bundle.get(name), name)
                                    .replaceFirst(
                                            forgery.required("from").asText(),
                                            forgery.required("to").asText()));
                case "add" -> bundle.put(name, "");
                case "delete" -> bundle.remove(name);
                default -> throw new IllegalArgumentException("No file can be forged by " + forgery.path("do"));
            }
        }
        return bundle;
    }

    private static void rehash(List<ObjectNode> events) {
        String previous = Chain.START;
        int seq = 0;
        for (ObjectNode event : events) {
            event.put("seq", ++seq).put("previous", previous).remove("hash");
            previous = Chain.sha256(Chain.canonical(event).getBytes(StandardCharsets.UTF_8));
            event.put("hash", previous);
        }
    }

    private static void zip(Map<String, String> texts, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                zip.putNextEntry(new ZipEntry(text.getKey()));
                zip.write(text.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}

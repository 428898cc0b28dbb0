package org.doseledger.formats.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.conduct.Platform;
import org.doseledger.formats.conduct.TrialRun;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifierTest {
    private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    private static final KeyPair KEYS = keys();
    private static final TrialRun TRIAL = Platform.run();
    private static final int DLT = first(event -> event instanceof DltReported);

    @TempDir
    Path folder;

    private static KeyPair keys() {
        try {
            return KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The index of the first such event, which is one less than its seq. */
    private static int first(Predicate<Event> wanted) {
        return (int) TRIAL.events().stream()
                .takeWhile(event -> !wanted.test(event.entry().event()))
                .count();
    }

    private static Map<String, String> files(List<LedgerEvent> events, KeyPair keys) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AuditBundle.write(events, keys, NOW, bytes);
        Map<String, String> files = new LinkedHashMap<>();
        ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
        }
        return files;
    }

    private Path zip(Map<String, String> files, String prefix) throws IOException {
        Path path = Files.createTempFile(folder, "bundle", ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(prefix + file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return path;
    }

    private Verification verify(Map<String, String> files) throws IOException {
        return new Verifier().verify(zip(files, ""), null);
    }

    private Verification withLines(Consumer<List<String>> change) throws IOException {
        Map<String, String> files = files(TRIAL.events(), KEYS);
        List<String> lines = new ArrayList<>(TRIAL.lines());
        change.accept(lines);
        files.put("events.jsonl", String.join("\n", lines));
        return verify(files);
    }

    /** A whole, rightly linked chain in which one line says something else. */
    private static List<LedgerEvent> rechained(int index, String engine, UnaryOperator<String> change) {
        List<String> lines = new ArrayList<>(TRIAL.lines());
        lines.set(index, change.apply(lines.get(index)));
        assertThat(lines).isNotEqualTo(TRIAL.lines());
        return Chain.link(
                "CONCORDE",
                "s",
                engine,
                Chain.START,
                lines.stream().map(line -> LedgerEvent.parse(line).entry()).toList());
    }

    private static List<LedgerEvent> wrongRecommendation(String engine) {
        return rechained(DLT + 2, engine, line -> line.replaceFirst("\"modelDose\":\"[^\"]*\"", "\"modelDose\":\"9\""));
    }

    private static void assertTampered(Verification found, Integer seq, String words) {
        assertThat(found.result()).isEqualTo(Verification.Result.TAMPERED);
        assertThat(found.seq()).isEqualTo(seq == null ? null : Long.valueOf(seq));
        assertThat(found.finding()).contains(words);
    }

    @Test
    void anHonestBundleVerifiesAlsoWhenUnpackedResavedAndZippedAgain() throws IOException {
        Map<String, String> files = files(TRIAL.events(), KEYS);
        files.put(
                "events.jsonl",
                files.get("events.jsonl").replace("\n", "\r\n").replace("{\"actor\":", "{ \"actor\": "));

        Verification found = new Verifier().verify(zip(files, "CONCORDE/"), KEYS.getPublic());

        assertThat(found.finding()).isNull();
        assertThat(found.events()).isEqualTo(TRIAL.events().size());
        assertThat(found.pinned()).isTrue();
        assertThat(files).containsKeys("designs/version-1.yaml", "designs/version-2.yaml");
        assertThat(files.get("trail.csv")).contains("was retracted. It said: Patient P001 had a DLT");
        assertThat(files.get("concerns.csv")).contains("dlt-removed,P001", "It was retracted.", "Concerns answered");
        assertThat(files.get("decisions.csv")).contains("overruled the model and set dose -1", ",-1,");
    }

    @Test
    void anEdit() throws IOException {
        assertTampered(
                withLines(lines -> lines.set(DLT, lines.get(DLT).replace("P001", "P002"))), DLT + 1, "was altered");
        assertTampered(withLines(lines -> lines.set(DLT, "{not json")), DLT + 1, "cannot be read");
        assertTampered(withLines(lines -> lines.set(DLT, lines.get(DLT) + lines.get(DLT))), DLT + 1, "was altered");
    }

    @Test
    void aDeletion() throws IOException {
        assertTampered(withLines(lines -> lines.remove(DLT)), DLT + 1, "missing");
    }

    @Test
    void aSwap() throws IOException {
        assertTampered(withLines(lines -> Collections.swap(lines, DLT, DLT + 5)), DLT + 1, "out of place");
    }

    @Test
    void aCutTail() throws IOException {
        assertTampered(withLines(lines -> lines.subList(DLT, lines.size()).clear()), DLT + 1, "tail is cut");
    }

    @Test
    void aWhollyRehashedChain() throws IOException {
        List<LedgerEvent> forged =
                rechained(DLT, ArmEngine.VERSION, line -> line.replace("\"actor\":\"site\"", "\"actor\":\"other\""));

        assertTampered(
                withLines(lines ->
                        lines.replaceAll(line -> forged.get(lines.indexOf(line)).line())),
                null,
                "rewritten");
        assertTampered(
                new Verifier().verify(zip(files(forged, keys()), ""), KEYS.getPublic()),
                null,
                "not signed with the given key");
    }

    @Test
    void aChangedCheckpointOrTable() throws IOException {
        Map<String, String> files = files(TRIAL.events(), KEYS);
        files.put("notes.txt", "");
        assertTampered(verify(files), null, "notes.txt was added");
        files.computeIfPresent("trail.csv", (name, text) -> text.replace("had a DLT", "was well"));
        assertTampered(verify(files), null, "trail.csv was altered");
        files.computeIfPresent("checkpoint.json", (name, text) -> text.replace("2030", "2031"));
        assertTampered(verify(files), null, "signature is not valid");
        files.remove("checkpoint.json");
        assertTampered(verify(files), null, "checkpoint.json is missing");
    }

    @Test
    void aRightlyChainedAndSignedButWrongRecommendation() throws IOException {
        Verification found = verify(files(wrongRecommendation(ArmEngine.VERSION), KEYS));

        assertThat(found.result()).isEqualTo(Verification.Result.NOT_REPRODUCED);
        assertThat(found.seq()).isEqualTo(DLT + 3);
        assertThat(found.finding()).contains("data.recommendation.modelDose: recorded \"9\"");
    }

    @Test
    void aRightlyChainedAndSignedButWrongDoseOrAuthor() throws IOException {
        int enrolment = first(event -> event instanceof PatientEnrolled enrolled && enrolled.dose() != null);

        assertThat(verify(files(
                                rechained(
                                        enrolment,
                                        ArmEngine.VERSION,
                                        line -> line.replace("\"dose\":\"1\"", "\"dose\":\"4\"")),
                                KEYS))
                        .finding())
                .contains("data.dose: recorded \"4\", recomputed \"1\"");
        assertThat(verify(files(
                                rechained(
                                        enrolment,
                                        ArmEngine.VERSION,
                                        line -> line.replace("[\"site\"]", "[\"admin\"]")),
                                KEYS))
                        .finding())
                .contains("should have been refused");
    }

    @Test
    void aFileThatIsNoBundleIsBadInput() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.zip"), "not a zip");
        Path empty = zip(Map.of("a.txt", ""), "");

        assertThatThrownBy(() -> new Verifier().verify(text, null))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("not a zip");
        assertThatThrownBy(() -> new Verifier().verify(empty, null))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("no events.jsonl");
    }

    @Test
    void aPrivateKeyFileGivesItsPublicHalf() {
        String pem = "-----BEGIN PRIVATE KEY-----\r\n"
                + Base64.getEncoder().encodeToString(KEYS.getPrivate().getEncoded())
                + "\r\n-----END PRIVATE KEY-----\r\n";

        assertThat(SigningKeys.readPrivate(pem).getPublic()).isEqualTo(KEYS.getPublic());
        assertThatThrownBy(() -> SigningKeys.readPublic(pem)).hasMessageContaining("not an Ed25519 public key");
    }
}

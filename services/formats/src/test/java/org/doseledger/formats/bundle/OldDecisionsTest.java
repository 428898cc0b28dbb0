package org.doseledger.formats.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.LedgerEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ledgers of engine 1.0.0, carried on or forged. A forgery here is rightly chained, so only replay can catch it. */
class OldDecisionsTest {
    private static final Path HELD =
            FrozenBundleTest.FROZEN.resolve("1.0.0/untidy/story-a-start-during-a-safety-hold.zip");

    private final List<ObjectNode> events = new ArrayList<>();

    @TempDir
    Path folder;

    OldDecisionsTest() throws IOException {
        for (String line : FrozenBundleTest.lines(HELD)) {
            events.add((ObjectNode) EventJson.MAPPER.readTree(line));
        }
    }

    private ObjectNode first(String type) {
        return events.stream()
                .filter(event -> event.path("type").asText().equals(type))
                .findFirst()
                .orElseThrow();
    }

    private ObjectNode last() {
        return events.get(events.size() - 1);
    }

    private List<String> rechained() {
        List<String> lines = new ArrayList<>();
        String previous = Chain.START;
        for (ObjectNode event : events) {
            event.put("seq", lines.size() + 1).put("previous", previous).remove("hash");
            previous = Chain.sha256(Chain.canonical(event).getBytes(StandardCharsets.UTF_8));
            lines.add(event.put("hash", previous).toString());
        }
        return lines;
    }

    private Verification signedAgain() throws IOException, GeneralSecurityException {
        Path bundle = folder.resolve("bundle.zip");
        try (OutputStream out = Files.newOutputStream(bundle)) {
            AuditBundle.write(
                    rechained().stream().map(LedgerEvent::parse).toList(),
                    KeyPairGenerator.getInstance("Ed25519").generateKeyPair(),
                    Instant.now(),
                    out);
        }
        return new Verifier().verify(bundle, null);
    }

    private static void assertNotReproduced(Verification found, String words) {
        assertThat(found.result()).isEqualTo(Verification.Result.NOT_REPRODUCED);
        assertThat(found.finding()).contains(words);
        assertThat(found.explained()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.doseledger.formats.bundle.FrozenBundleTest#bundles")
    void aFrozenTrialGoesOnUnderThisEngineAndVerifiesAcrossTheChange(Path bundle) throws IOException {
        List<String> lines = FrozenBundleTest.lines(bundle);
        List<LedgerEvent> old = lines.stream().map(LedgerEvent::parse).toList();
        LedgerEvent head = old.get(old.size() - 1);
        TrialState state =
                TrialState.replay(old.stream().map(LedgerEvent::entry).toList());
        Instant later = head.entry().recordedAt().plus(Duration.ofDays(2));
        Outcome outcome = Conduct.decide(
                state, new DayPassed(state.dateAt(later)), new Context(Actor.SYSTEM, later, Randomiser.NEVER_CONTROL));
        Chain.link(head.trial(), "next", head.hash(), outcome.entries()).forEach(event -> lines.add(event.line()));
        assertThat(lines.get(lines.size() - 1)).contains("\"engine\":\"" + ArmEngine.VERSION);
        assertThat(new Verifier().verify(lines).finding()).isNull();
    }

    @Test
    void chainingAndSigningAgainChangesNothingByItself() throws Exception {
        assertThat(signedAgain().passed()).isTrue();
    }

    @Test
    void anotherDose() throws Exception {
        first("patient-enrolled").withObject("data").put("dose", "4");
        assertNotReproduced(signedAgain(), "data.dose: recorded \"4\", recomputed \"1\"");
    }

    @Test
    void otherWords() throws Exception {
        first("dose-recommended").withArray("/data/recommendation/reasons").add("Older words.");
        assertNotReproduced(signedAgain(), "reasons");
    }

    @Test
    void aHoldAndItsAlertsDeleted() throws Exception {
        events.subList(events.indexOf(first("arm-held")), events.size()).clear();
        assertNotReproduced(signedAgain(), "should be of type arm-held");
    }

    @Test
    void aLabelThatFalls() {
        events.subList(0, 2).forEach(event -> event.put("engine", ArmEngine.VERSION));
        events.get(1).withObject("data").put("engine", ArmEngine.VERSION);
        assertNotReproduced(new Verifier().verify(rechained()), "engine " + ArmEngine.VERSION + " had already decided");
    }

    @Test
    void aLabelThatWasNeverReleasedOrThatChangesWithinADecision() throws Exception {
        first("arm-held").put("engine", ArmEngine.VERSION);
        assertNotReproduced(new Verifier().verify(rechained()), "line.engine");
        events.forEach(event -> event.put("engine", "0.9.0"));
        assertNotReproduced(signedAgain(), "does not know");
    }

    @Test
    void aNewTypeOrFieldUnderAnOldLabel() throws Exception {
        ObjectNode death = last().deepCopy().put("type", "patient-died").put("cause", events.size() + 1);
        death.set("author", first("patient-enrolled").get("author"));
        ObjectNode data = death.putObject("data")
                .put("patient", "P1")
                .put("date", "2023-01-12")
                .put("related", false);
        events.add(death);
        assertNotReproduced(signedAgain(), "Engine 1.0.0 does not have related");
        death.put("type", "adverse-event-reported");
        data.put("term", "Rash").put("grade", 2);
        assertNotReproduced(signedAgain(), "Engine 1.0.0 does not have AdverseEventReported");
        data.put("unheardOf", 1);
        assertNotReproduced(new Verifier().verify(rechained()), "cannot be read");
    }

    @Test
    void aNewFieldUnderAnOldLabelEvenWhenItSaysNothing() throws Exception {
        first("dose-recommended").withArray("/data/recommendation/concerns");
        assertNotReproduced(signedAgain(), "concerns");
    }

    @Test
    void anEventOfALaterReleaseAsksForAnUpgradeWhateverItHolds() {
        long cause = last().path("cause").asLong();
        events.stream()
                .filter(event -> event.path("cause").asLong() == cause)
                .forEach(event -> event.put("engine", "9.9.9"));
        assertThatThrownBy(this::signedAgain)
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("upgrade to read this");
        for (Runnable change :
                List.<Runnable>of(() -> last().put("type", "unheard-of"), () -> last().put("format", 2))) {
            change.run();
            assertThatThrownBy(() -> new Verifier().verify(rechained()))
                    .isInstanceOf(InvalidInput.class)
                    .hasMessageContaining("upgrade to read this");
        }
    }

    @Test
    void aLaterLabelHidesNeitherAnEarlierForgeryNorAnEdit() throws Exception {
        List<String> edited = FrozenBundleTest.lines(HELD).stream()
                .map(line -> line.replace("1.0.0", "9.9.9"))
                .toList();
        assertThat(new Verifier().verify(edited).result()).isEqualTo(Verification.Result.TAMPERED);
        first("patient-enrolled").withObject("data").put("dose", "4");
        last().put("engine", "9.9.9");
        assertNotReproduced(signedAgain(), "data.dose");
    }
}

package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;
import static org.doseledger.system.pages.Person.html;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedStack.class)
class CommitteePagesIT {
    private final Stack stack;
    private final Trial trial;
    private final String base;
    private final Person member;

    CommitteePagesIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.STRICT);
        base = "/trials/" + trial.id();
        member = Person.hired(trial, "committee").signedIn();
    }

    private Document review(String decision, Map<String, ?> fields) {
        return html(member.submit(member.page(base + "/arms/A/decision"), "#" + decision + " form", fields)
                .expect(200));
    }

    private static Reply sign(Person signer, Document review, String password) {
        return signer.submit(review, "main form", Map.of("password", password));
    }

    private void decide(String decision, Map<String, ?> fields) {
        sign(member, review(decision, fields), Person.PASSWORD).expect(303);
    }

    @Test
    void aDecisionIsRecordedOnlyWithThePasswordAndOnlyOnce() {
        assertThat(member.page("/").text()).contains("Arm A needs the committee's decision");
        Document review = review("approve", Map.of());
        assertThat(review.text()).contains("approved dose 1", "I approve the recommended dose");

        Document refused = html(sign(member, review, "not the password").expect(422));
        assertThat(refused.expectFirst("#refusal").text()).contains("The password is wrong");
        assertThat(trial.events("committee-decided")).isEmpty();

        sign(member, refused, Person.PASSWORD).expect(303);
        Document decisions = member.follow(sign(member, refused, Person.PASSWORD));
        assertThat(decisions.expectFirst("table").text()).contains("approved dose 1", member.username());
        assertThat(trial.events("committee-decided")).hasSize(1);
    }

    @Test
    void aDecisionOnOldEvidenceIsRefusedWithWhatChangedAndKeepsItsReason() {
        decide("approve", Map.of());
        trial.enrol("P1", START);
        Document review = review("pause", Map.of("reason", "Drug supply"));
        trial.dlt("P1", START.plusDays(3));

        Document refused = html(sign(member, review, Person.PASSWORD).expect(422));

        assertThat(refused.expectFirst("#refusal").text()).contains("DLTs at dose 1 was 0 and is now 1");
        assertThat(refused.expectFirst("#pause textarea").text()).isEqualTo("Drug supply");
        assertThat(refused.expectFirst("section:contains(Since the last decision)")
                        .text())
                .contains("Patient P1 is new: a DLT on day 3");
        assertThat(trial.events("committee-decided")).hasSize(1);
    }

    @Test
    void everyKindOfDecisionCanBeSignedUpToTheFinalReport() {
        decide("cap-pace", Map.of("patients", 5, "days", 7, "reason", "Few beds"));
        decide("pause", Map.of("reason", "Supply"));
        decide("resume", Map.of("reason", "Supplied"));
        decide("stop", Map.of("reason", "Sponsor"));
        decide("reopen", Map.of("reason", "New sponsor"));
        decide("approve", Map.of());
        decide("overrule", Map.of("dose", "2", "reason", "Known to be safe"));
        assertThat(trial.enrol("P1", START).path("dose").asText()).isEqualTo("2");
        decide("stop", Map.of("reason", "Enough"));
        assertThat(Printed.text(member.get(base + "/arms/A/final.pdf"))).contains("Interim");
        trial.followUp("P1", START.plusDays(28));
        decide("confirm-final-dose", Map.of("dose", "2", "reason", "The only dose tried"));

        assertThat(trial.events("committee-decided"))
                .extracting(event -> event.at("/data/decision").asText())
                .containsExactly(
                        "cap-pace",
                        "pause",
                        "resume",
                        "stop",
                        "reopen",
                        "approve",
                        "overrule",
                        "stop",
                        "confirm-final-dose");
        assertThat(Printed.text(member.get(base + "/arms/A/final.pdf")))
                .contains(
                        "Final report",
                        "Confirmed final dose Dose 2",
                        "By the observed rate",
                        "The only dose tried",
                        member.username())
                .doesNotContain("Interim");
    }

    @Test
    void aReviewNamesTheDoseBeingGivenOutWhenItIsNotTheModels() throws IOException {
        decide("overrule", Map.of("dose", "3", "reason", "Known to be safe"));
        trial.enrol("P1", START);

        Reply pdf = member.get(base + "/arms/A/review.pdf");
        assertThat(Printed.text(pdf)).contains("The next patient in this arm gets dose 3: cohort 1");
        assertThat(Printed.tags(pdf.bytes()))
                .containsSubsequence("H1", "H2", "Table", "TH", "TD")
                .anyMatch(tag -> tag.startsWith("Figure: Toxicity by dose"));
    }

    @Test
    void aSignatureWhoseVerdictIsLateIsRecordedOnceWhenItIsSentAgain() throws SQLException {
        Document review = review("cap-pace", Map.of("patients", 5, "days", 7, "reason", "Few beds"));
        Document late;
        try (Connection database = stack.database()) {
            database.setAutoCommit(false);
            database.createStatement().execute("lock table decision.verdict in exclusive mode");
            late = html(sign(member, review, Person.PASSWORD).expect(422));
        }
        assertThat(late.expectFirst("#refusal").text()).contains("No answer yet");

        sign(member, late, Person.PASSWORD).expect(303);

        assertThat(trial.events("committee-decided")).hasSize(1);
        assertThat(Person.hired(trial, "auditor").signedIn().page("/access-log").text())
                .contains("To sign cap-pace on arm A");
    }

    @Test
    void theAlertsPageGoesOnAnnouncingAfterItsFirstNews() {
        decide("approve", Map.of());
        trial.enrol("P1", START);
        Element news = member.page(base + "/alerts").expectFirst("#news");
        trial.submit("site", Map.of("type", "dlt-reported", "patient", "P9", "date", START.toString()))
                .expect(409);
        news = member.page(news.attr("hx-get")).expectFirst("#news");
        member.get(news.attr("hx-get")).expect(204);

        trial.dlt("P1", START.plusDays(3));

        assertThat(member.page(news.attr("hx-get")).select("#news .danger").eachText())
                .hasSize(2)
                .anyMatch(text -> text.contains("Arm A is held"));
    }

    @Test
    void theOrderOfArmsIsSignedToo() {
        Trial platform = stack.open("concorde.yaml");
        Person chair = Person.hired(platform, "committee").signedIn();
        Document decisions = chair.page("/trials/" + platform.id() + "/decisions");

        assertThat(html(chair.submit(decisions, "main form", Map.of("rank-A", 2, "reason", "Supply"))
                                .expect(422))
                        .text())
                .contains("have the same place");
        sign(
                        chair,
                        html(chair.submit(decisions, "main form", Map.of("rank-A", 3, "reason", "Supply"))
                                .expect(200)),
                        Person.PASSWORD)
                .expect(303);

        assertThat(chair.page("/trials/" + platform.id()).select("tbody th a").eachText())
                .containsExactly("Arm B", "Arm A");
    }

    @Test
    void alertsShowTheirDeliveryAndATrialWithoutContactsIsWarnedAbout() {
        assertThat(member.page(base).text()).contains("Nobody is told of this trial's alerts");
        trial.setContacts(Map.of("emails", List.of("chair@example.org")));
        decide("approve", Map.of());
        trial.enrol("P1", START);
        trial.dlt("P1", START.plusDays(3));

        Wait.untilAsserted(() -> assertThat(member.page(base + "/alerts").text())
                .contains("Sent chair@example.org")
                .doesNotContain("Nobody is told"));
    }

    @Test
    void aPastDoseReviewCanBeRedoneFromItsOwnAttachments(@TempDir Path folder) throws IOException {
        decide("approve", Map.of());
        trial.enrol("P1", START);
        long seq = trial.followUp("P1", START.plusDays(20)).path("seq").asLong();
        JsonNode then = trial.recommendation("A");
        JsonNode last = trial.events().get(trial.events().size() - 1);
        trial.dlt("P1", START.plusDays(25));

        Reply pdf = member.get(base + "/arms/A/review.pdf?seq=" + seq);

        assertThat(Printed.text(pdf))
                .contains(
                        "This is a past state",
                        last.path("hash").asText(),
                        "DoseLedger " + ArmEngine.VERSION,
                        "windowDays: 28",
                        "0.7143");
        assertThat(last.path("hash").asText()).hasSize(64);
        Path design = Files.write(folder.resolve("design.yaml"), Printed.attachment(pdf.bytes(), "design.yaml"));
        Path patients = Files.write(folder.resolve("patients.csv"), Printed.attachment(pdf.bytes(), "patients.csv"));
        try (Launch again =
                Launch.of(Map.of(), "recommend", design.toString(), patients.toString(), "--arm", "A", "--json")) {
            assertThat(again.exitCode()).as(again.err()).isZero();
            assertThat(Client.JSON.readTree(again.out()).path("doses")).isEqualTo(then.path("doses"));
        }
    }

    @Test
    void pathwaysAndWhatIfsAreShownAndRecordNothing() {
        decide("approve", Map.of());
        trial.enrol("P1", START);
        int events = trial.events().size();

        Document outlook = member.page(base + "/arms/A/pathways");

        assertThat(outlook.text())
                .contains(
                        "1 DLT in 2 at dose 1 No dose Held by dlt-count",
                        "Patient P1, on day 1 No dose: a safety rule fires");
        assertThat(trial.events()).hasSize(events);
    }
}

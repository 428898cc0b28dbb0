package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;
import static org.doseledger.system.pages.Person.html;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Concerns, second signatures and data locks, as the committee meets them. */
@ExtendWith(SharedStack.class)
class ConcernPagesIT {
    private final Stack stack;
    private final Trial trial;
    private final String base;
    private final String decision;
    private final Person member;

    ConcernPagesIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.AUTOMATIC);
        base = "/trials/" + trial.id();
        decision = base + "/arms/A/decision";
        member = Person.hired(trial, "committee").signedIn();
        Designs.firstCohort(trial);
    }

    private static String alert(Trial of, String kind) {
        return of.alerts().stream()
                .filter(alert -> alert.path("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow()
                .path("id")
                .asText();
    }

    private String suspect() {
        Designs.report(
                trial,
                "adverse-event-reported",
                "P2",
                22,
                Map.of("term", "Hepatitis", "grade", 3, "suspectedDlt", true));
        return alert(trial, "dlt-suspected");
    }

    private Reply sign(Reply review) {
        return member.submit(html(review.expect(200)), "main form", Map.of("password", Person.PASSWORD));
    }

    private Document lock() {
        return member.follow(
                member.submit(member.page(base + "/locks"), "main form", Map.of("meeting", "March review")));
    }

    @Test
    void aConcernShowsWhatHappenedWhatChangedAndWhatEachAnswerGives() {
        String concern = suspect();
        Document page = member.follow(member.get(base + "/arms/A?alert=" + concern));

        assertThat(page.expectFirst(".concern").text())
                .contains(
                        "Hepatitis, grade 3",
                        "No cohort starts above dose 1",
                        "If you judge it a DLT. A safety rule would hold the arm");
        assertThat(page.expectFirst(".beside").text())
                .contains("State Open Awaiting the committee", "Adverse events 0 1");
        assertThat(page.select("#answer .answers label").eachText())
                .anyMatch(answer -> answer.matches("Go on, and approve dose 2 The next patient gets dose 2 .*"))
                .anyMatch(answer -> answer.matches("Give one cohort dose 1 The next patient gets dose 1 .*"))
                .anyMatch(answer -> answer.startsWith("Stop the arm Arm A was stopped"));

        assertThat(member.submit(page, "#answer", Map.of("decision", "approve"))
                        .expect(422)
                        .text())
                .contains("Give a note on concern " + concern);
        Map<String, String> answer = Map.of("decision", "overrule 1", "note-" + concern, "Viral", "reason", "Caution");
        Document done = member.follow(sign(member.submit(page, "#answer", answer)));

        assertThat(done.expectFirst("#done").text()).contains("Viral", "Arm A has 3 places at dose 1");
        assertThat(member.page("/").text()).doesNotContain("a DLT is suspected");
    }

    @Test
    void anAnswerThatANewConcernOutdatesComesBackWithItsNotes() {
        String concern = suspect();
        Reply review = member.submit(
                member.page(decision),
                "#answer",
                Map.of("decision", "overrule ?", "dose", "3", "note-" + concern, "Viral", "reason", "Bold"));
        assertThat(review.text()).contains("Dose 3 is barred by no-skip");
        Designs.report(trial, "patient-died", "P1", 23, Map.of());

        Document refused = html(sign(review).expect(422));
        assertThat(refused.expectFirst("#refusal").text()).contains("A concern has been opened since");
        assertThat(refused.select(".concern")).hasSize(2);
        assertThat(refused.expectFirst("[name=note-" + concern + "]").text()).isEqualTo("Viral");
        assertThat(refused.expectFirst("#answer [checked]").val()).isEqualTo("overrule ?");
        assertThat(refused.expectFirst("#answer [selected]").val()).isEqualTo("3");
    }

    @Test
    void anAnswerAloneIsNotSignedAsAnApprovalOnceTheCohortIsReady() {
        trial.enrol("P4", START.plusDays(21));
        trial.enrol("P5", START.plusDays(21));
        trial.enrol("P6", START.plusDays(21));
        List.of("P4", "P5", "P6").forEach(patient -> trial.followUp(patient, START.plusDays(34)));
        String concern = suspect();
        Reply review = member.submit(
                member.page(decision), "#answer", Map.of("decision", "approve", "note-" + concern, "Viral"));
        assertThat(review.text()).contains("answered the concerns of arm A");
        List.of("P4", "P5", "P6").forEach(patient -> trial.followUp(patient, START.plusDays(35)));

        assertThat(member.follow(sign(review)).expectFirst("#done").text())
                .contains("answered the concerns of arm A")
                .doesNotContain("approved dose");
    }

    @Test
    void theCommitteeReportsASuspectedDltAsOne() {
        suspect();
        Document sheet = member.page(
                member.page(decision).expectFirst("a[href$=#dlt]").attr("href").replace("#dlt", ""));

        assertThat(member.follow(member.submit(sheet, "#dlt", Map.of()))
                        .expectFirst("#done")
                        .text())
                .contains("had a DLT on " + START.plusDays(22) + ": Hepatitis, grade 3", "held for safety");
        Designs.report(trial, "dlt-reported", "P3", 23, Map.of("grade", 5));
        assertThat(member.page(base + "/arms/A").select("#safety summary").eachText())
                .contains("Deaths (1)", "DLTs (2)");
    }

    @Test
    void theHomePageListsEveryTrialsTasksMostUrgentFirst() {
        Trial awaiting = stack.openDesign(Designs.STRICT);
        Trial bereaved = stack.openDesign(Designs.AUTOMATIC);
        bereaved.enrol("P1", START);
        suspect();
        Designs.report(bereaved, "patient-died", "P1", 5, Map.of());
        Person chair = Person.hired(
                        stack,
                        Stream.of(trial, awaiting, bereaved)
                                .map(each -> Map.of("roles", List.of("committee"), "trial", each.id()))
                                .toArray(Map<?, ?>[]::new))
                .signedIn();

        assertThat(chair.page("/").select(".tasks a").eachText())
                .startsWith(
                        bereaved.id() + ": Arm A: patient P1 has died",
                        trial.id() + ": Arm A: a DLT is suspected in patient P2",
                        awaiting.id() + ": Arm A needs the committee's decision");
    }

    @Test
    void anAlertsLinkLeadsEachRoleToWhatItMaySee() {
        String link = base + "/arms/A?alert=" + suspect();

        assertThat(Person.hired(trial, "auditor").signedIn().get(link).header("Location"))
                .isEqualTo(base + "/arms/A");
        assertThat(Person.hiredAt(trial, " NORTH").signedIn().get(link).header("Location"))
                .startsWith(base + "/patients/");
        Person elsewhere = Person.hiredAt(trial, "South").signedIn();
        assertThat(elsewhere.follow(elsewhere.get(link)).text())
                .contains("Today at South")
                .doesNotContain("P2");
        assertThat(elsewhere.get(base + "/arms/A").text()).doesNotContain("P2", "Hepatitis");
    }

    @Test
    void theReportHasConcernsDeathsDeviationsEventsAndTheLabelsAsGiven() {
        suspect();
        Designs.report(trial, "dose-modified", "P3", 21, Map.of("change", "reduced", "reason", "Fatigue"));
        Designs.report(trial, "treatment-started", "P3", 0, Map.of("dose", "2", "reason", "Wrong bottle"));
        Designs.report(trial, "patient-died", "P1", 23, Map.of("cause", "Progression", "related", false));
        Client statistician = stack.as("statistician");
        statistician
                .settle(statistician.post(
                        trial.path("/amendments?reason=Typo"), trial.design().replace("10 mg", "15 mg")))
                .ok();

        assertThat(Printed.text(member.get(base + "/arms/A/review.pdf")))
                .containsSubsequence(
                        "Open concerns",
                        "a DLT is suspected in patient P2",
                        "the design was amended",
                        "2 patients had it as “10 mg daily”",
                        "Deaths",
                        "P1 Dose 1: 10 mg daily",
                        "Progression, not related",
                        "Dosing deviations",
                        "had dose 2 in place of dose 1",
                        "Adverse events",
                        "Hepatitis, grade 3",
                        "Dose modifications",
                        "Fatigue");
    }

    @Test
    void aFinalDoseThatNewDataOutdateIsNoLongerShownAsConfirmed() {
        List.of("P1", "P2", "P3").forEach(patient -> trial.followUp(patient, START.plusDays(28)));
        sign(member.submit(member.page(decision), "#stop form", Map.of("reason", "Enough")))
                .expect(303);
        sign(member.submit(member.page(decision), "#confirm-final-dose form", Map.of()))
                .expect(303);
        assertThat(member.page(base + "/arms/A").text()).contains("Confirmed final dose");

        trial.dlt("P1", START.plusDays(25));

        assertThat(member.page(base + "/arms/A").text())
                .contains("final dose is outdated")
                .doesNotContain("Confirmed final dose");
        assertThat(Printed.text(member.get(base + "/arms/A/final.pdf"))).doesNotContain("Confirmed final dose");
        assertThat(member.page(decision).select("#answer [name=decision]")).isNotEmpty();
    }

    @Test
    void aLockKeepsItsHashAndItsFiguresAndShowsWhatCameLater() {
        Document locked = lock();
        int through = trial.events("data-locked").get(0).at("/data/through").asInt();
        String hash = trial.events().get(through - 1).path("hash").asText();
        assertThat(locked.expectFirst("#hash").text()).isEqualTo(hash);
        Designs.report(trial, "adverse-event-reported", "P2", 22, Map.of("term", "Rash", "grade", 1));

        Document later =
                member.page(member.page(base + "/locks").expectFirst(".items a").attr("href"));
        assertThat(later.expectFirst("#hash").text()).isEqualTo(hash);
        assertThat(later.expectFirst("section:has(#later)").text()).contains("Later Patient P2", "Rash");
        assertThat(Printed.text(
                        member.get(later.expectFirst("a[href*=review.pdf]").attr("href"))))
                .containsSubsequence(
                        "Locked for March review",
                        hash,
                        "Adverse events None reported",
                        "Arrived after the lock",
                        "Rash");

        Document deciding = member.page(later.expectFirst("a[href*=/decision?]").attr("href"));
        assertThat(deciding.expectFirst("[aria-label='Data lock']").text()).contains("Rash");
        sign(member.submit(deciding, "#approve form", Map.of())).expect(303);
    }

    @Test
    void aLockCanBeOfAnEarlierMomentButNotOfOneToCome() {
        JsonNode enrolled = trial.events("patient-enrolled").get(0);
        Document form = member.page(base + "/locks");
        assertThat(member.submit(form, "main form", Map.of("meeting", "Next year", "at", "2999-01-01T10:00"))
                        .expect(422)
                        .text())
                .contains("still to come");

        String at = enrolled.path("recordedAt").asText().replace("Z", "");
        assertThat(member.follow(member.submit(form, "main form", Map.of("meeting", "Early", "at", at)))
                        .text())
                .contains("1 patient, 0 DLTs", "Later Patient P2 was enrolled");
    }

    @Test
    void aDecisionOnLockedDataIsRefusedOnceTheyAreStale() {
        String link = lock().expectFirst("a[href*=/decision?]").attr("href");
        Document deciding = member.page(link);
        trial.dlt("P1", START.plusDays(25));

        assertThat(html(member.submit(deciding, "#approve form", Map.of()).expect(422))
                        .expectFirst("#refusal")
                        .text())
                .contains("DLTs at dose 1 was 0 and is now 1");
        assertThat(member.get(link).expect(422).text()).contains("The locked data are stale");
        assertThat(member.page(member.page(base + "/locks")
                                .expectFirst(".items a")
                                .attr("href"))
                        .text())
                .contains("Stale.", "0 DLTs", "Decide on the present data");
        assertThat(trial.events("committee-decided")).isEmpty();
    }
}

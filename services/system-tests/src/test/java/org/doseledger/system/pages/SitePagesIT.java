package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;
import static org.doseledger.system.pages.Person.html;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.doseledger.system.harness.Client;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class SitePagesIT {
    private final Stack stack;
    private final Trial trial;
    private final String base;
    private final Person nurse;

    SitePagesIT(Stack stack) {
        this.stack = stack;
        trial = stack.openDesign(Designs.AUTOMATIC);
        base = "/trials/" + trial.id();
        nurse = Person.hiredAt(trial, "North").signedIn();
    }

    private Reply enrol(Person by, String patient, Object... more) {
        Map<String, Object> fields = new HashMap<>(Map.of("patient", patient, "date", START));
        for (int i = 0; i < more.length; i += 2) {
            fields.put(more[i].toString(), more[i + 1]);
        }
        return by.submit(by.page(base + "/enrol"), "main form", fields);
    }

    @Test
    void aDoubleClickRecordsOnceAndBothAnswersShowTheDose() {
        Document form = nurse.page(base + "/enrol");
        Supplier<Reply> click = () -> nurse.submit(form, "main form", Map.of("patient", "N/01", "date", START));
        CompletableFuture<Reply> first = CompletableFuture.supplyAsync(click);
        Reply second = click.get();

        for (Reply reply : List.of(first.join(), second)) {
            assertThat(nurse.follow(reply).expectFirst("#dose").text()).contains("N/01", "Dose 1", "10 mg daily");
        }
        assertThat(trial.events("patient-enrolled")).hasSize(1);
    }

    @Test
    void aRefusedFormSaysWhyAndFromWhenAndKeepsWhatWasTyped() {
        List.of("P1", "P2", "P3").forEach(patient -> trial.enrol(patient, START));

        Document refused = html(enrol(nurse, "P4", "started", "later").expect(422));

        assertThat(refused.expectFirst("#refusal").text())
                .contains("cohort is full", START.plusDays(14).toString());
        assertThat(refused.expectFirst("[name=patient]").val()).isEqualTo("P4");
        assertThat(refused.expectFirst("[name=date]").val()).isEqualTo(START.toString());
        assertThat(refused.expectFirst("[name=started][checked]").val()).isEqualTo("later");

        List.of("P1", "P2", "P3").forEach(patient -> trial.followUp(patient, START.plusDays(14)));
        assertThat(nurse.follow(nurse.submit(refused, "main form", Map.of())).text())
                .contains("Patient P4");
    }

    @Test
    void aVisitIsDueThenRecordedThenCorrectedThenRetracted() {
        Document patient = nurse.follow(enrol(nurse, "P1"));
        assertThat(nurse.page(base + "/patients")
                        .expectFirst("[aria-label='Due for a visit']")
                        .text())
                .contains("P1", "46 days late");

        patient = nurse.follow(nurse.submit(patient, "form:has([value=visit])", Map.of("date", START.plusDays(10))));
        assertThat(patient.text()).contains("10 of 28 days");

        String correction = patient.select("a[href*=corrections]").last().attr("href");
        patient = nurse.follow(nurse.submit(
                nurse.page(correction),
                "form:has([value=change])",
                Map.of("date", START.plusDays(12), "reason", "Misread")));
        assertThat(patient.text())
                .contains("12 of 28 days", "It said: Patient P1 was seen on " + START.plusDays(10), "Misread");

        patient = nurse.follow(nurse.submit(
                nurse.page(correction), "form:has([value=retraction])", Map.of("reason", "Wrong patient")));
        assertThat(patient.text()).contains("0 of 28 days", "was retracted");
    }

    @Test
    void aLateStartAnotherDoseAndAWithdrawalAreRecorded() {
        Document patient = nurse.follow(enrol(nurse, "P1", "started", "later"));
        patient = nurse.follow(nurse.submit(
                patient,
                "form:has([value=start])",
                Map.of("date", START.plusDays(2), "dose", "2", "reason", "Pharmacy error")));
        assertThat(patient.text()).contains("Assigned dose 1, but treated at dose 2");
        assertThat(patient.expectFirst("#timeline").text())
                .contains("Deviation Patient P1 had dose 2 in place of dose 1");

        patient = nurse.follow(nurse.submit(
                patient, "form:has([value=other])", Map.of("kind", "withdrew", "date", START.plusDays(5))));
        assertThat(patient.expectFirst("h1").text()).contains("Withdrew");
    }

    @Test
    void aPatientWhoHasNotStartedIsWarnedOfAHold() {
        String waiting = enrol(nurse, "P1", "started", "later").expect(303).header("Location");
        String watching = nurse.page(waiting).expectFirst("#treatment").attr("hx-get");
        trial.enrol("P2", START);
        trial.dlt("P2", START.plusDays(3));

        for (String page : List.of("/", base + "/patients", waiting)) {
            assertThat(nurse.page(page).text()).contains("Do not start patient P1 on dose 1");
        }
        assertThat(nurse.page(waiting).expectFirst("#dose .level").text()).isEqualTo("Do not start");
        assertThat(nurse.page(watching).expectFirst("#treatment").text()).contains("Do not start");

        trial.submit(
                        "committee",
                        Map.of(
                                "type",
                                "committee-decided",
                                "arm",
                                "A",
                                "decision",
                                "resume",
                                "dose",
                                "1",
                                "reason",
                                "Unrelated to the drug",
                                "recommendation",
                                trial.recommendation("A").path("seq")))
                .ok();
        assertThat(nurse.page(waiting).expectFirst("#dose .level").text()).isEqualTo("Dose 1");
    }

    @Test
    void aCorrectionBegunEarlierLeavesAnotherPersonsCorrectionStanding() {
        Document patient = nurse.follow(enrol(nurse, "P1"));
        patient = nurse.follow(
                nurse.submit(patient, "form:has([value=dlt])", Map.of("date", START.plusDays(9), "grade", 3)));
        Document stale =
                nurse.page(patient.select("a[href*=corrections]").last().attr("href"));
        trial.submit(
                        "statistician",
                        Map.of(
                                "type",
                                "event-corrected",
                                "seq",
                                trial.events("dlt-reported").get(0).path("seq"),
                                "date",
                                START.plusDays(4).toString(),
                                "reason",
                                "Source check"))
                .ok();

        patient = nurse.follow(nurse.submit(stale, "form:has([value=change])", Map.of("grade", 4, "reason", "Worse")));

        assertThat(patient.expectFirst("h1").text()).contains("DLT on day 4");
    }

    @Test
    void aDoseThatAnAmendmentRelabelsShowsWhatItWasAtAdmission() {
        String page = enrol(nurse, "P1").expect(303).header("Location");
        Client statistician = stack.as("statistician");
        String amended = trial.design().replace("10 mg daily", "15 mg daily");

        assertThat(statistician.post(trial.path("/amendments/preview"), amended).text())
                .contains("no longer labelled '10 mg daily'");
        statistician
                .settle(statistician.post(trial.path("/amendments?reason=Typo"), amended))
                .ok();

        assertThat(nurse.page(page).text()).contains("At admission this dose was labelled “10 mg daily”");
    }

    @Test
    void aSiteSeesAndTouchesItsOwnPatientsAlone() {
        Person other = Person.hiredAt(trial, "South").signedIn();
        Reply enrolled = enrol(other, "SOUTH-7");
        Document theirs = other.follow(
                other.submit(other.follow(enrolled), "form:has([value=visit])", Map.of("date", START.plusDays(9))));
        Document ours = nurse.follow(enrol(nurse, "NORTH-1"));
        String address = enrolled.header("Location");

        for (String page : List.of(
                "/",
                base,
                base + "/patients",
                base + "/patients?" + address.split("\\?")[1],
                base + "/today",
                base + "/enrol",
                base + "/arms/A",
                base + "/arms/A?seq=5")) {
            assertThat(nurse.get(page).expect(200).text()).as(page).doesNotContain("SOUTH-7");
        }
        assertThat(nurse.get(base + "/arms/A").text()).contains("NORTH-1");
        nurse.get(address).expect(404);
        nurse.get(theirs.expectFirst("a[href*=corrections]").attr("href")).expect(404);
        ours.expectFirst("form:has([value=dlt])").attr("action", address);
        nurse.submit(ours, "form:has([value=dlt])", Map.of("date", START.plusDays(1)))
                .expect(404);
        assertThat(trial.events("dlt-reported")).isEmpty();
    }

    @Test
    void everyNewReportHasAFormSaysWhatItDidAndIsOnTheTimeline() {
        Document patient = nurse.follow(enrol(nurse, "P1"));
        assertThat(patient.expectFirst("#done").text()).contains("Arm A has 2 places at dose 1");
        enrol(Person.hiredAt(trial, "South").signedIn(), "SOUTH-7", "started", "later")
                .expect(303);

        patient = nurse.follow(nurse.submit(
                patient,
                "form:has([value=modification])",
                Map.of("date", START.plusDays(6), "change", "reduced", "reason", "Nausea")));
        assertThat(patient.expectFirst("#done").text()).contains("No dose and no place has changed");
        patient = nurse.follow(nurse.submit(
                patient,
                "form:has([value=adverse])",
                Map.of(
                        "date",
                        START.plusDays(4),
                        "term",
                        "Vomiting",
                        "grade",
                        3,
                        "flags",
                        "serious",
                        "related",
                        "yes")));
        assertThat(patient.expectFirst("#done").text()).contains("An alert was raised");
        patient = nurse.follow(
                nurse.submit(patient, "form:has([value=died])", Map.of("date", START.plusDays(9), "cause", "Sepsis")));

        assertThat(patient.expectFirst("#done").text())
                .contains("Arm A waits for the committee", "A safety alert was raised: Arm A: patient P1 has died")
                .doesNotContain("SOUTH-7");
        assertThat(trial.events("patient-died").get(0).at("/data/related").isBoolean())
                .isFalse();
        assertThat(patient.expectFirst("#timeline").text())
                .containsSubsequence(
                        "day 4 Adverse event",
                        "a serious adverse event",
                        "related to the treatment",
                        "day 6 Dose modification",
                        "Nausea",
                        "day 9 Death",
                        "Sepsis");
    }

    @Test
    void todaysPageSaysWhereThereIsAPlaceWhoMustNotStartAndWhoIsOverdue() {
        enrol(nurse, "P1").expect(303);
        Document today = nurse.page(base + "/today");
        assertThat(today.expectFirst("#places").text()).contains("2 places in cohort 1");
        assertThat(today.expectFirst("#overdue").text()).contains("P1", "46 days late");

        enrol(nurse, "P2", "date", START.plusDays(55)).expect(303);
        enrol(nurse, "P3", "date", START.plusDays(58), "started", "later").expect(303);
        today = nurse.page(base + "/today");
        assertThat(today.expectFirst("#places").text()).contains("Not before");
        assertThat(today.expectFirst("#awaited").text()).contains("P1").doesNotContain("P2");
        assertThat(today.expectFirst("#unstarted").text()).contains("P3", "May start");

        trial.dlt("P1", START.plusDays(3));
        today = nurse.page(base + "/today");
        assertThat(today.expectFirst("main .notice.danger:not([hidden])").text())
                .isEqualTo("Do not start patient P3 on dose 1: the arm is now held for safety.");
        assertThat(today.expectFirst("#unstarted").text()).doesNotContain("P3");
    }

    @Test
    void aPastViewDoesNotShowAPatientWhoHasSinceMovedToAnotherSite() {
        nurse.follow(enrol(nurse, "MOVED-1"));
        JsonNode admission = trial.events("patient-enrolled").get(0).path("seq");
        String past = base + "/arms/A?seq=" + admission;
        assertThat(nurse.get(past).text()).contains("MOVED-1");

        trial.submit(
                        "statistician",
                        Map.of("type", "event-corrected", "seq", admission, "site", "South", "reason", "Moved"))
                .ok();

        assertThat(nurse.get(past).expect(200).text()).doesNotContain("MOVED-1");
        assertThat(Person.hiredAt(trial, "South").signedIn().get(past).text()).contains("MOVED-1");
    }

    @Test
    void whatUsersTypeStaysText() {
        String markup = "<em id=typed>\"{frame.csrf}\" & 'more'</em>";
        Trial marked = stack.openDesign(Designs.AUTOMATIC
                .replace("A strict trial", "<em id=typed>title</em>")
                .replace("10 mg daily", "\"<em id=typed>dose</em>\""));
        marked.enrol("P1", START);
        marked.submit(
                        "site",
                        Map.of(
                                "type",
                                "dlt-reported",
                                "patient",
                                "P1",
                                "date",
                                START.plusDays(1).toString(),
                                "term",
                                markup))
                .ok();
        Person auditor = Person.hired(marked, "auditor").signedIn();

        for (String page : List.of("", "/arms/A", "/patients/3", "/alerts", "/trail", "/design")) {
            Document shown = auditor.page("/trials/" + marked.id() + page);
            assertThat(shown.select("#typed")).as(page).isEmpty();
            assertThat(shown.text()).contains("<em id=typed>title</em>");
        }
        assertThat(auditor.page("/trials/" + marked.id() + "/trail").text()).contains(markup);
        assertThat(Printed.text(auditor.get("/trials/" + marked.id() + "/arms/A/review.pdf")))
                .contains("<em id=typed>dose</em>");
    }
}

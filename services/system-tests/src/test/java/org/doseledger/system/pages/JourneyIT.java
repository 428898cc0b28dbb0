package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.doseledger.formats.bundle.Verifier;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The main job, by keyboard, in real Chromium. */
@ExtendWith(SharedStack.class)
class JourneyIT {
    @Test
    void aNurseReportsADltTheCommitteeDecidesAndAnAuditorStepsBack(Stack stack) throws IOException {
        try (Browser ward = Browser.open(stack.url());
                Browser meeting = Browser.open(stack.url())) {
            Trial trial = stack.openDesign(Designs.AUTOMATIC);
            Person chair = Person.hired(trial, "committee");
            meeting.signIn(chair).press("Arm A");
            assertThat(meeting.text("h1")).contains("Open");

            ward.signIn(Person.hiredAt(trial, "North")).press("Enrol a patient");
            ward.type("Patient’s trial number", "N-001")
                    .date("Date of enrolment", START)
                    .press("Enrol and show the dose");
            assertThat(ward.text("#dose")).contains("N-001", "Dose 1", "10 mg daily");
            ward.date("Date of onset", START.plusDays(9))
                    .type("Grade", "4")
                    .type("Toxicity", "Neutropenia")
                    .press("Report the DLT");
            assertThat(ward.text("main")).contains("had a DLT on " + START.plusDays(9) + ": Neutropenia, grade 4");

            // Nobody touches the committee's screen.
            Wait.untilAsserted(
                    () -> assertThat(meeting.text("main")).contains("Held for safety", "Open safety alert", "No dose"));
            meeting.go("/trials/" + trial.id() + "/alerts")
                    .press("Acknowledge")
                    .press("Review arm A")
                    .press("Decide");
            meeting.use("Resume")
                    .choose("Dose", "1")
                    .type("Reason", "Caused by an infection")
                    .press("Review and sign");
            meeting.type("Your password", Person.PASSWORD).press("Sign");
            assertThat(meeting.text("main")).contains("resumed arm A at dose 1", chair.username());
            assertThat(trial.alerts())
                    .filteredOn(alert -> alert.path("kind").asText().equals("safety-rule"))
                    .singleElement()
                    .matches(alert -> alert.path("acknowledged").asBoolean());
            byte[] report = meeting.go("/trials/" + trial.id() + "/arms/A").download("Dose review");
            assertThat(String.join(" ", Printed.pages(report)))
                    .contains("Dose review", "N-001", "DLT on day 9", "Caused by an infection");

            ward.signIn(Person.hired(trial, "auditor")).go("/trials/" + trial.id() + "/trail");
            ward.choose("Type", "Committee decided").press("Filter");
            assertThat(ward.text("tbody")).contains("resumed arm A").doesNotContain("N-001");
            ward.press("Before");
            assertThat(ward.text("main")).contains("You are looking at the past", "Held for safety");
            ward.go("/trials/" + trial.id() + "/trail")
                    .choose("Patient", "N-001")
                    .choose("Type", "DLT reported")
                    .press("Filter")
                    .press("Before");
            assertThat(ward.text("main")).contains("1 patient, 0 DLTs").doesNotContain("Held for safety");
            assertThat(ward.press("Step forward").text("main")).contains("1 patient, 1 DLT");
            assertThat(ward.go("/trials/" + trial.id() + "/trail")
                            .press("Verify")
                            .text("main"))
                    .contains("Verified.");
            Path bundle = Files.write(Checkout.scratch("bundle").resolve("bundle.zip"), ward.download("Export"));
            assertThat(new Verifier().verify(bundle, null).passed()).isTrue();

            assertThat(ward.errors()).isEmpty();
            assertThat(meeting.errors()).isEmpty();
        }
    }

    @Test
    void twoMembersGoFromAnAlertsLinkToASecondSignatureOnAPhone(Stack stack) throws IOException {
        Trial trial = stack.openDesign(Designs.TWO_SIGNERS);
        Designs.firstCohort(trial);
        Designs.report(trial, "patient-died", "P2", 24, Map.of("cause", "Sepsis"));
        try (Browser phone = Browser.open(stack.url())) {
            phone.resize(Browser.PHONE, 740);
            Person chair = Person.hired(trial, "committee");

            phone.signIn(chair, link(trial, "death"));
            assertThat(phone.text(".concern")).contains("patient P2 has died", "Sepsis");
            phone.type("Your finding", "A line infection").tick("Give one cohort dose 1");
            phone.type("Reason", "Three more at this dose").type("Who was present", "The chair\nThe statistician");
            String first = phone.press("Review and sign").text(".terms");
            assertThat(phone.text("main")).contains("It needs 1 more signature", "The next patient gets dose 1");
            phone.type("Your password", Person.PASSWORD).press("Sign");
            assertThat(trial.events("committee-decided")).isEmpty();

            phone.signIn(Person.hired(trial, "committee"), link(trial, "signature-awaited"));
            assertThat(phone.text("[aria-label^='Signed by']")).contains(chair.username(), first.strip());
            assertThat(phone.text("[aria-label='What you sign'] .terms"))
                    .isEqualTo(first)
                    .contains("A line infection", "The chair; The statistician");
            assertThat(phone.violations()).isEmpty();
            assertThat(phone.run("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            phone.type("Your password", Person.PASSWORD).press("Sign");

            assertThat(phone.text("#done")).contains("Also signed by", "Arm A has 3 places at dose 1");
            assertThat(trial.enrol("P4", START.plusDays(30)).path("dose").asText())
                    .isEqualTo("1");
            assertThat(phone.errors()).isEmpty();
        }
    }

    @Test
    void aLivePageKeepsWhatIsTypedWhenItsSessionEnds(Stack stack) throws SQLException {
        Trial trial = stack.openDesign(Designs.AUTOMATIC);
        JsonNode admission = Designs.report(trial, "patient-enrolled", "P1", 0, Map.of("started", false));
        Person nurse = Person.hired(trial, "site");
        try (Browser ward = Browser.open(stack.url())) {
            ward.signIn(nurse, "/trials/" + trial.id() + "/patients/" + admission.path("seq"))
                    .choose("Dose given", "2")
                    .type("Reason for another dose", "The wrong bottle");
            SessionsIT.age(stack, nurse, "used_at", "1 hour");
            Wait.until(
                    "the page says that it is out of date",
                    () -> ward.run("return lapsed.hidden").equals(false));

            ward.press("Record the start").type("Username", nurse.username()).type("Password", Person.PASSWORD);
            assertThat(ward.press("Sign in").text("main")).contains("Not yet recorded", "The wrong bottle");
            assertThat(ward.press("Send it now").text("#done")).contains("started treatment", "The wrong bottle");
        }
    }

    private static String link(Trial trial, String kind) {
        JsonNode alert = trial.alerts().stream()
                .filter(each -> each.path("kind").asText().equals(kind))
                .findFirst()
                .orElseThrow();
        return "/trials/" + trial.id() + "/arms/A?alert=" + alert.path("id").asText();
    }
}

package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Designs.START;
import static org.doseledger.system.pages.Person.html;

import java.util.List;
import java.util.Map;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods beside the CRM, and backfill, on the pages and in the report. */
@ExtendWith(SharedStack.class)
class MethodPagesIT {
    private final Stack stack;

    MethodPagesIT(Stack stack) {
        this.stack = stack;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name: boin | Decision table | Up with DLTs at most",
                "name: tite-boin | Decision table | Pending",
                "name: three-plus-three | Decision table | 3+3",
                Designs.BLRM + " | Chances under, within and over | Under Within Over"
            })
    void eachMethodHasItsReasonAndItsPictureOnThePageAndInTheReport(String method, String title, String table) {
        Trial trial = Showcase.under(stack, method);
        Person member = Person.hired(trial, "committee").signedIn();
        String arm = "/trials/" + trial.id() + "/arms/A";
        String reason = trial.recommendation("A").at("/reasons/0").asText();

        Document page = member.page(arm);
        assertThat(page.text()).contains(reason, "20 mg").doesNotContain("Which ordering");
        assertThat(page.expectFirst("#method").text()).contains(title, table);
        assertThat(page.select("#method svg")).hasSize(1);
        assertThat(Printed.text(member.get(arm + "/review.pdf")))
                .contains(title, table)
                .doesNotContain("The model's fit");
        for (String other : List.of("/pathways", "/decision", "/hindsight", "/final.pdf", "?seq=2")) {
            member.get(arm + other).expect(200);
        }
    }

    @Test
    void theCommitteeOpensBackfillASiteFillsItAndTheCommitteeClosesIt() {
        Trial trial = Showcase.under(stack, "name: boin");
        List.of("P4", "P5", "P6").forEach(patient -> trial.enrol(patient, START.plusDays(30)));
        String base = "/trials/" + trial.id();
        Person member = Person.hired(trial, "committee").signedIn();
        Person nurse = Person.hiredAt(trial, "North").signedIn();
        assertThat(nurse.page(base + "/enrol").select("[name=place]")).isEmpty();

        Document choices = member.page(base + "/arms/A/decision");
        assertThat(choices.select("#open-backfill option").eachText()).containsExactly("Choose", "1: 10 mg");
        sign(
                member,
                member.submit(
                        choices, "#open-backfill form", Map.of("dose", "1", "places", 2, "reason", "Responses seen")));

        assertThat(nurse.page(base + "/today").expectFirst("#places").text()).contains("Backfill 2 places");
        Document patient = nurse.follow(nurse.submit(
                nurse.page(base + "/enrol"),
                "main form",
                Map.of("patient", "B1", "date", START.plusDays(31), "place", "backfill")));
        assertThat(patient.expectFirst("#treatment").text()).contains("Dose 1", "Backfill");
        assertThat(patient.expectFirst("#done").text()).contains("Backfill has 1 place at dose 1");

        sign(
                member,
                member.submit(
                        member.page(base + "/arms/A/decision"), "#close-backfill form", Map.of("reason", "Enough")));
        assertThat(nurse.page(base + "/today").expectFirst("#places").text()).doesNotContain("Backfill");
    }

    private static void sign(Person member, Reply review) {
        member.submit(html(review.expect(200)), "main form", Map.of("password", Person.PASSWORD))
                .expect(303);
    }
}

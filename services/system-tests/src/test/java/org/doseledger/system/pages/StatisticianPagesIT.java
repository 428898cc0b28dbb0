package org.doseledger.system.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.system.pages.Person.html;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;
import java.util.zip.ZipInputStream;
import org.doseledger.system.harness.Reply;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.doseledger.system.harness.Wait;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class StatisticianPagesIT {
    private final Stack stack;
    private final Person statistician;

    StatisticianPagesIT(Stack stack) {
        this.stack = stack;
        statistician = Person.hiredEverywhere(stack, "statistician").signedIn();
    }

    private Reply send(Document editor, Map<String, ?> fields) {
        return statistician.submit(editor, "main form", fields);
    }

    @Test
    void everyMistakeIsShownWithItsLineAndTheTextIsKept() {
        String wrong = Designs.STRICT.replace("target: 0.25", "target: 25").replace("startDose:", "startDos:");

        Document refused = html(send(statistician.page("/designs"), Map.of("design", wrong, "step", "check"))
                .expect(422));

        assertThat(refused.select("[role=alert] li").eachText())
                .anyMatch(text -> text.matches("Line 9, .*target: 25"))
                .anyMatch(text -> text.contains("startDose"));
        assertThat(refused.expectFirst("#design").wholeText().strip()).isEqualTo(wrong.strip());
    }

    @Test
    void aTrialIsOpenedOnlyWithTheVeryTextThatWasChecked() {
        String id = "P-" + UUID.randomUUID().toString().substring(0, 8);
        String design = Designs.STRICT.replace("STRICT", id);
        Document checked = html(send(statistician.page("/designs"), Map.of("design", design, "step", "check"))
                .expect(200));

        Document again =
                html(send(checked, Map.of("design", design.replace("A strict trial", "Edited"), "step", "record"))
                        .expect(422));
        stack.as("auditor").get("/api/trials/" + id + "/events").expect(404);

        assertThat(statistician.follow(send(again, Map.of("step", "record"))).text())
                .contains(id + " Edited", "Awaiting the committee");
    }

    @Test
    void anAmendmentIsPreviewedAndCannotSilentlyUndoAnother() {
        Trial trial = stack.openDesign(Designs.STRICT);
        Document editor = statistician.page("/trials/" + trial.id() + "/amendment");
        Document preview = html(send(
                        editor,
                        Map.of(
                                "design",
                                trial.design().replace("startDose: \"1\"", "startDose: \"2\""),
                                "step",
                                "check"))
                .expect(200));
        Document rival = html(send(
                        editor,
                        Map.of("design", trial.design().replace("maxPatients: 12", "maxPatients: 15"), "step", "check"))
                .expect(200));

        assertThat(preview.text()).contains("now dose 1, amended dose 2");
        assertThat(trial.events("design-amended")).isEmpty();

        assertThat(statistician
                        .follow(send(preview, Map.of("step", "record", "reason", "New safety data")))
                        .text())
                .contains("Design, version 2", "New safety data");
        assertThat(html(send(rival, Map.of("step", "record", "reason", "More patients"))
                                .expect(422))
                        .text())
                .contains("Version 2 was recorded while you were editing");
    }

    @Test
    void aSimulationIsBoundedShowsProgressCanBeCancelledAndEndsInPlots() {
        Document form = statistician.page("/simulations");
        assertThat(html(send(form, Map.of("trials", 9_000_000)).expect(422)).text())
                .contains("the limit is 100000000 model fits");

        String slow = send(form, Map.of("trials", 3_000_000)).expect(303).header("Location");
        String quick = send(form, Map.of("trials", 200)).expect(303).header("Location");
        Document running = Wait.until(
                "progress",
                () -> statistician.page(slow),
                page -> !page.expectFirst("progress").val().equals("0"));
        assertThat(statistician.page(quick).expectFirst("h1").text()).contains("Waiting");
        Person.hiredEverywhere(stack, "statistician").signedIn().get(slow).expect(404);

        assertThat(statistician
                        .follow(send(running, Map.of()))
                        .expectFirst("h1")
                        .text())
                .contains("Cancelled");
        Document done = Wait.until(
                "the result",
                () -> statistician.page(quick),
                page -> page.expectFirst("h1").text().contains("Done"));
        assertThat(done.expectFirst("section:has(h2:contains(Dose 3 is right))").select("svg.plot, table"))
                .hasSizeGreaterThan(1);
        assertThat(statistician.get(quick + "/export?as=csv").expect(200).text())
                .contains("All are too toxic");
    }

    @Test
    void aSimulationWhoseProcessEndedIsTakenOverOrSaysThatItWasLost() throws SQLException {
        String job = send(statistician.page("/simulations"), Map.of("trials", 200))
                .expect(303)
                .header("Location");
        awaitState(job, "Done");
        String figures = statistician.get(job + "/export?as=csv").expect(200).text();

        orphan(job, 0);
        awaitState(job, "Done");
        assertThat(statistician.get(job + "/export?as=csv").text()).isEqualTo(figures);

        orphan(job, 3);
        assertThat(awaitState(job, "Lost").text()).contains("This simulation was lost", "4 times");
    }

    private Document awaitState(String job, String state) {
        return Wait.until(
                state,
                () -> statistician.page(job),
                page -> page.expectFirst("h1").text().contains(state));
    }

    /** Leaves the job as a process does that is killed halfway through it. */
    private void orphan(String job, int restarts) throws SQLException {
        try (Connection database = stack.database();
                PreparedStatement update = database.prepareStatement(
                        "update decision.simulation_job set state = 'RUNNING', percent = 50, result = null, runner = 'gone',"
                                + " touched_at = now() - interval '1 minute', restarts = ? where id = ?")) {
            update.setInt(1, restarts);
            update.setString(2, job.substring(job.lastIndexOf('/') + 1));
            assertThat(update.executeUpdate()).isOne();
        }
    }

    @Test
    void theDesignsPageWritesTheProtocolsSection() throws IOException {
        Trial trial = stack.open("concorde.yaml");
        Document form = statistician.page(statistician
                .page("/trials/" + trial.id() + "/design")
                .expectFirst("a[href*=protocol]")
                .attr("href"));
        assertThat(send(form, Map.of("trials", 9_000_000)).expect(422).text()).contains("the limit is");
        assertThat(send(form, Map.of("scenarios", "format: 1")).expect(422).text())
                .contains("The scenarios:");

        try (ZipInputStream word = new ZipInputStream(
                new ByteArrayInputStream(send(form, Map.of()).expect(200).bytes()))) {
            String name;
            do {
                name = word.getNextEntry().getName();
            } while (!name.equals("word/document.xml"));
            assertThat(new String(word.readAllBytes(), StandardCharsets.UTF_8))
                    .contains(trial.id() + ": statistical design", "Arm B", "A middle dose is right", "Conduct: live");
        }
    }
}

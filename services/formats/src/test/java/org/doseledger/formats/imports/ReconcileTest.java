package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.imports.Importing.patient;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;

/** Newer and older tables, against what earlier imports brought and what sites have reported live. */
class ReconcileTest {
    private final TrialRun run = TrialRun.automatic("adept-ddr.yaml").on(200);

    private Importing rows(String... rows) {
        return Importing.table(run, "patient,dose,dlt,start_date,last_seen_date,dlt_date", String.join("\n", rows));
    }

    @Test
    void aPreviewRecordsNothingAndShowsTheRecommendationAfter() {
        ImportPreview preview =
                rows("P1,0,no,@0,@110,", "P2,0,no,@0,@110,", "P3,0,no,@0,@110,").preview();

        assertThat(run.state().patients()).isEmpty();
        assertThat(preview.arms()).singleElement().satisfies(arm -> {
            assertThat(arm.now().dose()).isEqualTo("0");
            assertThat(arm.after().dose()).isEqualTo("1");
        });
        assertThat(preview.events().get(2).place()).isEqualTo("t.csv, row 2, column last_seen_date");
    }

    @Test
    void aNewerTableAddsOnlyTheDifferencesAndNeedsNoReason() {
        rows("P1,0,no,@0,@30,", "P2,0,no,@1,@30,", "P3,0,no,@2,@30,").apply();

        assertThat(rows("P1,0,no,@0,@30,", "P2,0,no,@1,@60,", "P3,0,yes,@2,@30,@40", "P4,0,no,@70,@70,")
                        .apply())
                .containsExactly("P2 follow-up-recorded", "P3 dlt-reported", "P4 patient-imported");
    }

    @Test
    void changedValuesBecomeCorrectionsThatNeedAReason() {
        rows("P1,0,no,@0,@30,", "P2,0,yes,@1,,@20", "P3,0,no,@2,@90,").apply();
        Importing changed = rows("P1,1,no,@0,@30,", "P2,0,yes,@1,,@22", "P3,0,no,@3,@9,");

        assertThat(changed.preview().reasonRequired()).isTrue();
        assertThat(changed.preview().warnings())
                .containsExactly(
                        "Patient P1 would move from dose 0 to dose 1.",
                        "Patient P3's follow-up would fall from 88 to 6 days.");
        assertThat(run.refused("reason-required", changed::apply)).contains("row 2, column dose");
        assertThat(changed.because("Source data verified").apply())
                .containsExactly(
                        "P1 event-corrected", "P2 event-corrected", "P3 event-corrected", "P3 event-corrected");
        assertThat(run.lines())
                .filteredOn(line -> line.contains("Source data verified"))
                .hasSize(4);
        run.assertReplays();
    }

    @Test
    void anImportedDltThatBecameNoIsRetractedWithAReasonAndAWarning() {
        rows("P1,0,yes,@0,,@20").apply();
        Importing changed = rows("P1,0,no,@0,@40,");

        assertThat(changed.preview().warnings()).containsExactly("Patient P1's DLT would no longer count.");
        run.refused("reason-required", changed::apply);
        assertThat(changed.because("Reviewed: grade 2").apply())
                .containsExactly("P1 event-retracted", "P1 follow-up-recorded");
    }

    @Test
    void aTableThatEndsBeforeADltDoesNotRetractItEvenWithAReason() {
        rows("P1,0,yes,@0,,@20").apply();
        Importing older = rows("P1,0,no,@0,@10,").because("Weekly import");

        older.apply();

        assertThat(patient(run, "P1").firstDlt()).isNotNull();
        assertThat(older.preview().heldBack()).singleElement().asString().contains("column dlt", "may be older");
    }

    @Test
    void liveReportsAreChangedOnlyForPatientsWhoAreNamed() {
        rows("P1,0,no,@0,@30,", "P2,0,no,@0,@30,").apply();
        run.report("dlt-reported", "P1", 25);
        run.report("follow-up-recorded", "P2", 80);
        Importing older =
                rows("P1,0,no,@0,@30,", "P2,0,no,@0,@30,", "P3,0,yes,@40,,@45").because("Weekly import");

        assertThat(older.preview().heldBack())
                .map(ImportPreview.HeldBack::difference)
                .hasSize(2)
                .allMatch(text -> text.contains("entered live"));
        assertThat(older.apply()).containsExactly("P3 patient-imported", "P3 dlt-reported");

        assertThat(older.overriding("p1").preview().warnings())
                .hasSize(2)
                .first()
                .isEqualTo("Patient P1's DLT would no longer count.");
        assertThat(older.apply()).containsExactly("P1 event-retracted");
        assertThat(patient(run, "P2").lastSeen()).isEqualTo(TrialRun.date(80));
        assertThat(older.overriding("P2").apply()).containsExactly("P2 event-retracted");
        assertThat(older.overriding("P9").refusal()).contains("no treated patient");
    }

    @Test
    void theSameFileDoesNotUndoWhatWasMendedSince() {
        Importing file = rows("P1,0,yes,@0,,@20", "P2,0,no,@0,@90,", "P3,0,no,@0,@0,", "P4,1,no,@9,@9,");
        file.because("Weekly import").apply();
        run.retract(patient(run, "P1").facts().get(1).seq());
        run.submit(
                TrialRun.STATISTICIAN,
                EventCorrected.ofDate(patient(run, "P2").facts().get(1).seq(), TrialRun.date(9), "A slip"));
        run.retract(patient(run, "P3").admittedAt());
        run.submit(
                TrialRun.STATISTICIAN,
                new EventCorrected(patient(run, "P4").admittedAt(), "A slip", null, "0", null, null, null, null));

        assertThat(file.preview().events()).isEmpty();
        assertThat(file.preview().heldBack())
                .map(ImportPreview.HeldBack::patient)
                .containsExactlyInAnyOrder("P1", "P2", "P3", "P4");
        assertThat(file.overriding("P1", "P3").apply()).containsExactly("P1 dlt-reported", "P3 patient-imported");
    }

    @Test
    void patientsEnrolledHereAreMatched() {
        run.on(0).enrol("P1");
        run.enrol("P2", ",'started':false");
        run.enrol("P3");
        run.on(200);
        Importing file = rows("p1,0,no,@0,@30,", "P2,0,yes,@4,,@9", "P3,-1,no,@0,@0,");

        assertThat(file.apply()).containsExactly("P1 follow-up-recorded", "P2 treatment-started", "P2 dlt-reported");
        assertThat(file.overriding("P3").because("Dispensed in error").apply()).containsExactly("P3 treatment-started");

        assertThat(run.arm().patients()).hasSize(3).allMatch(each -> each.admission() instanceof PatientEnrolled);
        assertThat(patient(run, "P3").dose()).isEqualTo("-1");
        assertThat(patient(run, "P3").admission().dose()).isEqualTo("0");
        run.assertReplays();
    }

    @Test
    void aDltInsideTheWindowIsAddedBesideALateOneEnteredLive() {
        run.on(0).enrol("P1");
        run.on(500).dlt("P1");

        assertThat(rows("P1,0,no,@0,@413,").preview().heldBack()).isEmpty();
        assertThat(rows("P1,0,yes,@0,,@50").apply()).containsExactly("P1 dlt-reported");
    }

    @Test
    void aVanishedRowIsReportedAndStays() {
        rows("P1,0,yes,@0,,@20", "P2,0,no,@0,@30,").apply();
        Importing shorter = rows("P2,0,no,@0,@30,", "Q9,0,no,@5,@5,").because("Weekly import");

        assertThat(shorter.preview().missing()).containsExactly("P1");
        assertThat(shorter.preview().warnings()).singleElement().asString().contains("missing", "P1", "counted twice");
        assertThat(shorter.apply()).containsExactly("Q9 patient-imported");
    }

    @Test
    void anIdThatASpreadsheetMangledMakesNoSecondPatient() {
        rows("007,0,no,@0,@30,", "P-08,0,no,@0,@30,", "1-12,0,no,@0,@30,").apply();

        assertThat(rows("7,0,no,@0,@30,", "P8,0,no,@0,@30,", "11-2,0,no,@0,@30,")
                        .refusal()
                        .lines())
                .hasSize(2)
                .first()
                .asString()
                .contains("row 2, column patient", "patient 007");
        assertThat(rows("P-08,0,no,@0,@30,", "p-08,0,no,@0,@30,").refusal()).contains("row 3");
    }

    @Test
    void anArmOrAPopulationCannotBeCorrected() {
        TrialRun adept = Importing.adept();
        new Importing(adept, Importing.example("patients.csv")).apply();
        assertThat(new Importing(adept, Importing.example("patients.csv", "south,RT,", "south,AZD6738,0"))
                        .because("Mended")
                        .refusal())
                .contains("patients.csv, row 5, column arm", "cannot be corrected");

        TrialRun breast = new TrialRun(ExampleFiles.text("breast-49.yaml")).on(100);
        Importing.table(breast, "patient,population,dose,dlt", "P1,A,1,no")
                .asOf(100)
                .apply();
        assertThat(Importing.table(breast, "patient,population,dose,dlt", "P1,B,1,no")
                        .refusal())
                .contains("row 2, column population");
    }

    @Test
    void everyRefusalNamesItsRow() {
        assertThat(rows("P1,0,no,@0,@201,", "P#2,0,no,@0,@1,", "P3,0,no,@300,@300,")
                        .refusal()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("row 2, column last_seen_date", "future"),
                        line -> assertThat(line).contains("row 3, column patient", "must start with a letter"),
                        line -> assertThat(line).contains("row 4, column start_date", "future"));

        rows("P1,0,no,@0,@1,", "P2,0,no,@0,@1,", "P3,0,no,@0,@1,").apply();
        run.report("patient-died", "P2", 20);
        assertThat(rows("P1,0,no,@0,@30,", "P2,0,no,@0,@30,", "P3,0,no,@0,@30,", "P4,0,no,@0,@30,")
                        .refusal())
                .contains("row 3, column last_seen_date", "after the patient's death");
    }

    @Test
    void onlyWhatWasPreviewedCanBeRecorded() {
        Importing file = rows("P1,0,no,@0,@30,");
        String seen = file.preview().id();

        run.refused("not-previewed", () -> rows("P1,0,no,@0,@31,").plan().submission(seen));
        run.on(201).passDay();
        assertThat(file.because("Any").plan().submission(seen)).isPresent();
        run.enrol("P9");
        run.refused("trial-moved", () -> file.plan().submission(seen));
    }

    @Test
    void aBlankDltOfANonEvaluablePatientRetractsNothing() {
        String header = "patient,dose,dlt,start_date,follow_up_days,evaluable";
        Importing.table(run, header, "P1,0,yes,@0,20,yes").apply();

        assertThat(Importing.table(run, header, "P1,0,,@0,30,no")
                        .because("Under-dosed")
                        .apply())
                .doesNotContain("P1 event-retracted")
                .contains("P1 patient-ruled-non-evaluable");
        assertThat(rows("P1,0,yes,@0,,@20").preview().heldBack())
                .singleElement()
                .asString()
                .contains("ruled non-evaluable");
    }

    @Test
    void aSafetyRuleHoldsTheArmOnTheFinalStateAndThePreviewSaysSo() {
        TrialRun breast = new TrialRun(ExampleFiles.text("breast-49.yaml")).on(100);
        Importing file = Importing.table(breast, "patient,population,dose,dlt", "P1,A,1,yes", "P2,A,1,yes")
                .asOf(100);

        assertThat(file.preview().arms().get(0).after().action()).isEqualTo(Recommendation.Action.HOLD_FOR_SAFETY);
        file.apply();
        assertThat(breast.alerts(AlertRaised.Kind.SAFETY_RULE)).hasSize(1);
    }

    @Test
    void anImportHasALimit() {
        String rows =
                IntStream.range(0, 1251).mapToObj(i -> "P" + i + ",0,no,@0,@1,").collect(Collectors.joining("\n"));

        assertThat(rows(rows).refusal()).contains("2502 changes", "limit is 2500");
    }
}

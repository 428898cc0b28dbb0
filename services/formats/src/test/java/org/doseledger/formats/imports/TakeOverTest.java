package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.doseledger.formats.imports.Importing.patient;
import static org.doseledger.formats.imports.Importing.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.DltReported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.PatientImported;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.conduct.TrialRun;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.PatientTable;
import org.doseledger.formats.table.TableExport;
import org.junit.jupiter.api.Test;

/** Taking over a running trial, above all from a table without dates. */
class TakeOverTest {
    private static final String DAYS = "patient,dose,dlt,follow_up_days";
    private static final List<String> BREAST =
            ExampleFiles.text("breast-49.trial.csv").lines().toList();

    private final TrialRun breast = new TrialRun(ExampleFiles.text("breast-49.yaml")).on(900);
    private final TrialRun adept = TrialRun.automatic("adept-ddr.yaml").on(900);

    private Importing breast(int patients) {
        return table(breast, BREAST.subList(0, patients + 1).toArray(String[]::new))
                .asOf(900);
    }

    private static Recommendation recommended(TrialRun run, String... lines) {
        ArmEngine engine = run.arm().engine();
        return engine.recommend(PatientTable.read(
                        ExampleFiles.bytes(String.join("\n", lines)),
                        run.state().design(),
                        SheetOptions.DETECT)
                .history(engine));
    }

    private static void assertAgrees(TrialRun run, String... lines) {
        Recommendation expected = recommended(run, lines);
        assertThat(run.recommendation().dose()).isEqualTo(expected.dose());
        assertThat(run.recommendation().patients()).isEqualTo(expected.patients());
        assertThat(run.recommendation().doses()).isEqualTo(expected.doses());
    }

    @Test
    void breast49EndsAsPublishedAndIsMarkedAsImported() {
        assertThat(breast(53).apply()).hasSize(106);

        assertThat(breast.recommendation().finalDose().dose()).isEqualTo("2");
        assertThat(breast.recommendation().doses().stream()
                        .mapToDouble(dose -> dose.toxicity())
                        .toArray())
                .containsExactly(new double[] {0.087, 0.254, 0.157, 0.359}, within(0.005));
        assertThat(breast.arm().closedPopulations()).containsEntry("A", "4");
        assertThat(breast.state().patients()).allMatch(patient -> patient.admission() instanceof PatientImported);
        List<Entry> ledger = breast.events().stream().map(LedgerEvent::entry).toList();
        assertThat(((DataImported) ledger.get(2).event()).sha256()).isEqualTo(Upload.sha256(String.join("\n", BREAST)));
        assertThat(Trail.of(ledger).get(3).sentence())
                .contains("P01", "outside DoseLedger", "not a real date", "as-of date " + TrialRun.date(900));
        breast.assertReplays();
    }

    @Test
    void aTrialTakenOverHalfWayGoesOnLive() {
        breast(12).apply();
        assertAgrees(breast, BREAST.subList(0, 13).toArray(String[]::new));
        assertThat(breast(30).asOf(800).apply()).hasSize(36).first().isEqualTo("P13 patient-imported");
        assertAgrees(breast, BREAST.subList(0, 31).toArray(String[]::new));

        assertThat(breast.enrol("P31").dose()).isEqualTo("2");
        breast.assertReplays();
    }

    @Test
    void aTableWithoutDatesNeedsAnAsOfDateOnlyForWhatIsNew() {
        assertThat(table(breast, BREAST.get(0), BREAST.get(1)).refusal()).contains("no dates", "--as-of");
        assertThat(breast(1).asOf(901).refusal()).contains("as-of date must be from 1970 to today");
        breast(1).apply();

        assertThat(table(breast, BREAST.get(0), BREAST.get(1)).apply()).isEmpty();
        assertThat(breast(1).asOf(500).apply()).isEmpty();
    }

    @Test
    void workedOutStartsAreTheLatestThatKeepTheOrderOfTheRows() {
        String[] lines = {DAYS, "P1,0,no,50", "P2,0,no,120", "P3,0,yes,30", "P4,1,no,0"};
        table(adept, lines).asOf(800).apply();

        assertThat(adept.arm().patients())
                .map(each -> each.start())
                .containsExactly(TrialRun.date(680), TrialRun.date(680), TrialRun.date(770), TrialRun.date(800));
        assertAgrees(adept, lines);
    }

    @Test
    void moreFollowUpMovesAWorkedOutStartBackAndLeavesItMarked() {
        table(adept, DAYS, "P1,0,no,50", "P2,0,no,0").asOf(900).apply();
        String[] later = {DAYS, "P1,0,no,120", "P2,0,no,0", "P3,1,no,20"};

        assertThat(table(adept, later).refusal()).contains("--as-of");
        assertThat(table(adept, later).asOf(900).apply())
                .containsExactly("P1 event-corrected", "P3 patient-imported", "P3 follow-up-recorded");

        assertAgrees(adept, later);
        assertThat(patient(adept, "P3").admission().cohort()).isEqualTo(2);
        assertThat(((PatientImported) patient(adept, "P1").admission()).asOf()).isNotNull();
        adept.assertReplays();
    }

    @Test
    void realDatesReplaceWorkedOutOnes() {
        table(adept, DAYS, "P1,0,no,50").asOf(900).apply();

        table(adept, "patient,dose,dlt,start_date,last_seen_date", "P1,0,no,@700,@750")
                .because("Dates from the site file")
                .apply();

        assertThat(((PatientImported) patient(adept, "P1").admission()).asOf()).isNull();
        assertThat(patient(adept, "P1").lastSeen()).isEqualTo(TrialRun.date(750));
    }

    @Test
    void aStartIsNotMovedSoFarThatALiveDltLeavesTheWindow() {
        table(adept, DAYS, "P1,0,no,50").asOf(880).apply();
        adept.dlt("P1");

        ImportPreview preview = table(adept, DAYS, "P1,0,no,420").asOf(900).preview();

        assertThat(preview.events()).isEmpty();
        assertThat(preview.heldBack()).singleElement().asString().contains("DLT entered live");
    }

    @Test
    void aTableWithoutFollowUpCannotCompleteAWindowThatIsStillOpen() {
        breast.enrol("P01");

        assertThat(breast(1).refusal()).contains("t.csv, row 2", "cannot have 21 days", "fully followed");
    }

    @Test
    void anUndatedDltOfALivePatientSaysSo() {
        breast.enrol("P01");
        table(breast.on(905), "patient,dose,dlt", "P01,1,yes").apply();

        assertThat(patient(breast, "P01").all(DltReported.class))
                .singleElement()
                .extracting(DltReported::term)
                .isEqualTo("Day of onset not in the file");
    }

    @Test
    void aPopulationIsNeverGuessed() {
        assertThat(table(breast, "patient,dose,dlt", "P01,1,no").asOf(900).refusal())
                .contains("row 2", "needs a population: A or B");
    }

    @Test
    void ourOwnExportHoldsNothingNew() {
        Stream.of("P1", "P2", "P3").forEach(adept::enrol);
        adept.on(930).report("patient-withdrawn", "P1");
        adept.on(940).see("P1", "P2");
        adept.on(1400).dlt("P3");
        String export = TableExport.csv(
                adept.arm().engine(),
                adept.arm().history(adept.track("AZD6738"), adept.state().today()));

        ImportPreview preview = table(adept, export).preview();

        assertThat(preview.events()).isEmpty();
        assertThat(preview.heldBack()).isEmpty();
    }

    @Test
    void anySequenceOfTablesEndsWhereRecommendDoes() {
        Random random = new Random(49);
        for (int trial = 0; trial < 25; trial++) {
            TrialRun run = TrialRun.automatic("adept-ddr.yaml").on(2000);
            boolean dated = trial % 2 == 0;
            for (int patients = 2; patients <= 8; patients += 2) {
                List<String> lines = new ArrayList<>(List.of(DAYS + ",evaluable" + (dated ? ",start_date" : "")));
                for (int i = 1; i <= patients; i++) {
                    lines.add("P" + i + "," + (i <= 3 ? 0 : random.nextInt(2)) + ","
                            + (random.nextInt(4) == 0 ? "yes" : "no") + "," + random.nextInt(500) + ","
                            + (i == 2 && patients > 4 ? "no" : "yes")
                            + (dated ? "," + TrialRun.date(100 * i + random.nextInt(90)) : ""));
                }
                String[] table = lines.toArray(String[]::new);
                table(run, table)
                        .asOf(1990 + patients)
                        .because("Reviewed")
                        .overriding(IntStream.rangeClosed(1, patients)
                                .mapToObj(i -> "P" + i)
                                .toArray(String[]::new))
                        .apply();
                Recommendation expected = recommended(run, table);
                assertThat(run.recommendation().patients()).as("%s", lines).isEqualTo(expected.patients());
                // A patient keeps the cohort of the first import, which a later table alone would not imply.
                assertThat(run.recommendation().doses())
                        .usingRecursiveComparison()
                        .ignoringFields("cleared")
                        .withEqualsForType(
                                (one, other) -> one == null ? other == null : Math.abs(one - other) < 1e-9,
                                Double.class)
                        .isEqualTo(expected.doses());
            }
            run.assertReplays();
        }
    }
}

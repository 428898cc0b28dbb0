package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.imports.FileCases.file;
import static org.doseledger.formats.imports.FileCases.mapping;
import static org.doseledger.formats.imports.FileCases.withColumn;
import static org.doseledger.formats.imports.Importing.patient;

import java.time.LocalDate;
import java.util.List;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.AlertRaised.Kind;
import org.doseledger.engine.conduct.event.DoseModified;
import org.doseledger.engine.conduct.event.PatientDied;
import org.doseledger.engine.conduct.event.TreatmentEnded;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;

/** Adverse events, changes of dose and deaths. Each {@link Importing#apply} also shows that a repeat changes nothing. */
class SafetyImportTest {
    private static final String EVENTS = "adverseEvents: {date: AE.AESTDTC, term: AE.AEDECOD, grade: AE.AETOXGR,"
            + " serious: AE.AESER, suspectedDlt: AE.AESUSP}";
    private static final String CHANGES = "doseChanges: {date: AE.AESTDTC, change: AE.AEACN, reason: AE.AEDECOD}";
    private static final LocalDate APRIL_10 = LocalDate.of(2024, 4, 10);

    private final TrialRun run = FileCases.trial();

    /** P04's DLT, and these events of P05. */
    private Importing events(String... rows) {
        String text = "USUBJID,AEDECOD,AETOXGR,AESTDTC,AEDLT,AESER,AESUSP,AEACN\nP04,Colitis,3,2024-03-25,Y,Y,,\nP05,"
                + String.join("\nP05,", rows);
        return FileCases.sdtm(run, Importing.file("ae.csv", text))
                .through(mapping("sdtm/mapping.yaml", EVENTS, CHANGES))
                .because("Queries closed");
    }

    private Importing death(String related) {
        SourceFile dm = withColumn(
                withColumn(file("sdtm/died.dm.csv"), "DTHCAUS", "MADEUP,DM,P05", "Sepsis"),
                "DTHREL",
                "MADEUP,DM,P05",
                related);
        return FileCases.sdtm(run, dm)
                .through(mapping(
                        "sdtm/mapping.yaml", "died: DM.DTHDTC", "death: {cause: DM.DTHCAUS, related: DM.DTHREL}"))
                .because("Reassessed");
    }

    private List<Kind> concerns() {
        return run.arm().oversight().concerns().stream()
                .map(concern -> concern.event().kind())
                .toList();
    }

    @Test
    void eventsAndChangesComeInOnceAndTheDltOnlyAsADlt() {
        Importing importing = events(
                "Rash,2,2024-04-10,N,N,N,DOSE REDUCED",
                "Cough,1,2024-04-10,N,N,N,DOSE NOT CHANGED",
                "Rash,2,2024-04-10,N,N,N,");
        assertThat(importing.preview().warnings()).isEmpty();
        importing.apply();

        assertThat(patient(run, "P04").all(AdverseEventReported.class)).isEmpty();
        assertThat(patient(run, "P05").all(AdverseEventReported.class))
                .extracting(AdverseEventReported::term)
                .containsExactly("Rash", "Cough");
        assertThat(patient(run, "P05").all(DoseModified.class))
                .containsExactly(new DoseModified("P05", APRIL_10, DoseModified.Change.REDUCED, "Rash"));
        assertThat(concerns()).isEmpty();
        run.assertReplays();
    }

    @Test
    void aWorseEventIsNewsAndAMilderOrRedatedOneIsACorrection() {
        events("Rash,2,2024-04-10,N,N,N,DRUG INTERRUPTED").apply();

        assertThat(events("Rash,2,2024-04-09,N,N,N,DRUG INTERRUPTED").apply())
                .containsExactly("P05 event-corrected", "P05 event-corrected");
        assertThat(events("Rash,4,2024-04-09,N,Y,N,").apply()).containsExactly("P05 adverse-event-reported");
        assertThat(run.alerts(Kind.ADVERSE_EVENT)).hasSize(1);
        assertThat(events("Rash,3,2024-04-09,N,Y,N,").apply()).containsExactly("P05 event-corrected");
        assertThat(events("Rash,1,2024-04-09,N,Y,N,", "Rash,3,2024-04-09,N,Y,N,")
                        .apply())
                .isEmpty();
    }

    @Test
    void aSuspectedDltMayLackItsFlagAndOpensAConcern() {
        Importing suspected = events("Sepsis,4,2024-04-10,,Y,Y,");
        assertThat(suspected.preview().warnings()).singleElement().asString().contains("P05", "AEDLT");
        suspected.apply();

        assertThat(concerns()).containsExactly(Kind.DLT_SUSPECTED);
        assertThat(patient(run, "P05").lastSeen())
                .as("the last visit before the onset")
                .isEqualTo("2024-04-01");
    }

    @Test
    void aGraveEventThatCannotComeInIsAWarningAndHoldsNothingUp() {
        Importing gaps = events("Sepsis,4,2024-04,N,Y,N,", "Fall,,2024-04-02,N,N,N,", "Cough,1,2024-04,N,N,N,");

        assertThat(gaps.preview().warnings())
                .hasSize(2)
                .allSatisfy(warning -> assertThat(warning).contains("P05", "not brought in"));
        assertThat(gaps.preview().notes()).singleElement().asString().contains("There are 1.");
        assertThat(gaps.apply()).contains("P04 dlt-reported");
    }

    @Test
    void aDeathOpensAConcernAndStopsEnrolmentOnceItIsRelated() {
        assertThat(death("N").preview().warnings()).isEmpty();
        death("N").apply();
        assertThat(patient(run, "P05").all(PatientDied.class))
                .containsExactly(new PatientDied("P05", LocalDate.of(2024, 4, 17), "Sepsis", false));
        assertThat(run.arm().oversight().concerns())
                .singleElement()
                .matches(concern -> !concern.event().stopsEnrolment());

        assertThat(death("Y").apply()).containsExactly("P05 event-retracted", "P05 patient-died");
        assertThat(run.arm().oversight().concerns())
                .anyMatch(concern -> concern.event().stopsEnrolment());
        run.assertReplays();
    }

    @Test
    void backfillComesFromATableAndFromAMapping() {
        TrialRun fromTable =
                new TrialRun(FileCases.text("design.yaml") + "    backfill: {patientsAtDose: 6}\n").on(600);
        TrialRun mapped = new TrialRun(FileCases.text("design.yaml") + "    backfill: {patientsAtDose: 6}\n").on(600);
        new Importing(fromTable, withColumn(file("tables/clean.csv"), "backfill", "P03", "yes"))
                .asOf(590)
                .apply();
        new Importing(mapped, withColumn(file("redcap/clean.csv"), "extra", "P03,,", "1"))
                .through(mapping("redcap/mapping.yaml", "backfill: extra"))
                .apply();

        for (TrialRun each : List.of(fromTable, mapped)) {
            assertThat(patient(each, "P03").admission().backfill()).isTrue();
            assertThat(patient(each, "P02").admission().backfill()).isFalse();
        }
    }

    @Test
    void theEndOfTreatmentComesFromRedcapToo() {
        SourceFile ended = withColumn(
                withColumn(file("redcap/clean.csv"), "eot", "P05,,", "2024-04-10"), "as_planned", "P05,,", "0");
        SourceFile mapping = mapping("redcap/mapping.yaml", "treatmentEnded: {date: eot, completed: as_planned}");
        new Importing(run, ended).through(mapping).apply();

        assertThat(patient(run, "P05").all(TreatmentEnded.class))
                .containsExactly(new TreatmentEnded("P05", APRIL_10, false));
    }
}

package org.doseledger.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.ExampleFiles.bytes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.conduct.RandomHistory;
import org.doseledger.formats.sheet.SheetOptions;
import org.junit.jupiter.api.Test;

class TableExportTest {
    private static final List<String> DESIGNS = List.of(
            ExampleFiles.edited(
                    "adept-ddr.yaml", "minFollowUpDays: 105", "minFollowUpDays: 20", "patients: 15", "patients: 6"),
            ExampleFiles.edited(
                    "breast-49.yaml",
                    "patientsAtDose: 6",
                    "patientsAtDose: 2",
                    "patientsAtDose: 30",
                    "patientsAtDose: 4"),
            ExampleFiles.edited("concorde.yaml", "maxPatients: 30", "maxPatients: 10"));

    @Property(tries = 20, seed = "49", shrinking = ShrinkingMode.OFF)
    void aLiveArmReadsBackToTheSameRecommendation(@ForAll @IntRange(max = 2) int design, @ForAll long seed) {
        RandomHistory random = new RandomHistory(DESIGNS.get(design), seed);
        for (int step = 0; step < 120; step++) {
            random.step();
            TrialState trial = random.run().state();
            ArmState arm = random.run().arm();
            ArmHistory history = arm.history(arm.tracks().get(0), trial.today());
            if (step % 10 == 9 && !history.patients().isEmpty()) {
                String csv = TableExport.csv(arm.engine(), history);
                ArmHistory read = PatientTable.read(bytes(csv), trial.design(), SheetOptions.DETECT)
                        .history(arm.engine());
                assertThat(arm.engine().recommend(read))
                        .as(csv)
                        .isEqualTo(arm.engine().recommend(history));
            }
        }
    }

    @Test
    void backfillAndADoseGivenInErrorReadBack() {
        ArmEngine engine = ArmEngine.of(PatientTableTest.ADEPT, "AZD6738");
        List<Observation> patients = List.of(
                new Observation("P1", "0", null, 1, false, 200, Standing.ON_TRIAL),
                new Observation("P2", "0", null, 1, false, 200, Standing.ON_TRIAL),
                new Observation("P3", "2a", null, 1, false, 200, Standing.ON_TRIAL, "0"),
                new Observation("P4", "-1", null, 0, false, 20, Standing.ON_TRIAL, null, true));
        ArmHistory history = new ArmHistory(patients, null, Map.of(), false, Set.of(), false);
        String csv = TableExport.csv(engine, history);

        assertThat(csv).contains("given_in_place_of,backfill");
        assertThat(PatientTableTest.history(bytes(csv))).isEqualTo(history);
        assertThat(PatientTable.read(bytes(csv), PatientTableTest.ADEPT, SheetOptions.DETECT)
                        .doubts())
                .isEmpty();
    }

    @Test
    void formulasAreDisarmedAndDoseMinusOneIsNot() {
        ArmEngine engine = ArmEngine.of(PatientTableTest.ADEPT, "AZD6738");
        ArmHistory history = engine.historyOf(List.of(
                new PatientRow("=1+1", "-1", null, true, 30, true),
                new PatientRow("@a,b", "0", null, false, 105, true),
                new PatientRow("P3", "1", null, true, 9, false)));
        String csv = TableExport.csv(engine, history);
        assertThat(csv).isEqualTo("""
                patient,arm,population,dose,dlt,follow_up_days,evaluable,left_trial,level,tox,followup,weights
                '=1+1,AZD6738,,-1,yes,30,yes,no,1,1,30,1.0
                "'@a,b",AZD6738,,0,no,105,yes,no,2,0,105,0.6
                P3,AZD6738,,1,yes,9,no,no,3,0,0,0.0
                """);
        assertThat(PatientTableTest.history(bytes(csv))).isEqualTo(history);
    }
}

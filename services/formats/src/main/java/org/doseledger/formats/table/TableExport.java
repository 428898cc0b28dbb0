package org.doseledger.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Observation.Standing;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.sheet.CsvText;

/**
 * Writes an arm's patients as CSV that {@link PatientTable} reads back to the same recommendation. It also has the
 * vectors that {@code titecrm} of the R package dfcrm takes: level, tox, followup and weights.
 */
public final class TableExport {
    static final List<String> FOR_R = List.of("level", "tox", "followup", "weights");

    private TableExport() {}

    public static String csv(ArmEngine engine, ArmHistory history) {
        ArmDesign arm = engine.design();
        Recommendation recommendation = engine.recommend(history);
        List<String> ordering =
                arm.orderings().get(recommendation.ordering() - 1).doses();
        List<String> header = new ArrayList<>(
                List.of("patient", "arm", "population", "dose", "dlt", "follow_up_days", "evaluable", "left_trial"));
        header.addAll(FOR_R);
        boolean errors = history.patients().stream().anyMatch(patient -> patient.assigned() != null);
        if (errors) {
            header.add(PatientColumns.GIVEN_IN_PLACE_OF.name());
        }
        boolean backfilled = history.patients().stream().anyMatch(Observation::backfill);
        if (backfilled) {
            header.add(PatientColumns.BACKFILL.name());
        }
        boolean needsLedger = !followsFromPatients(engine, history);
        if (needsLedger) {
            header.addAll(List.of(PatientColumns.LEDGER_COHORT.name(), PatientColumns.LEDGER_STATE.name()));
        }
        CsvText csv = new CsvText().row(header);
        for (int i = 0; i < history.patients().size(); i++) {
            Observation patient = history.patients().get(i);
            // A patient outside the likelihood gets no DLT and no weight, which makes a factor of 1 in R as well.
            double weight = recommendation.patients().get(i).weight();
            List<Object> cells = new ArrayList<>(List.of(
                    patient.patient(),
                    arm.id(),
                    Objects.toString(patient.population(), ""),
                    patient.dose(),
                    yesOrNo(patient.dlt()),
                    patient.days(),
                    yesOrNo(patient.standing() != Standing.NON_EVALUABLE),
                    yesOrNo(patient.standing() == Standing.LEFT),
                    ordering.indexOf(patient.dose()) + 1,
                    patient.dlt()
                                    && weight > 0
                                    && patient.days() <= arm.followUp().windowDays()
                            ? 1
                            : 0,
                    weight > 0 ? Math.min(patient.days(), arm.followUp().windowDays()) : 0,
                    weight));
            if (errors) {
                cells.add(Objects.toString(patient.assigned(), ""));
            }
            if (backfilled) {
                cells.add(yesOrNo(patient.backfill()));
            }
            if (needsLedger) {
                cells.add(patient.cohort());
                cells.add(i == history.patients().size() - 1 ? LedgerState.write(history) : "");
            }
            csv.row(cells);
        }
        return csv.toString();
    }

    private static boolean followsFromPatients(ArmEngine engine, ArmHistory history) {
        ArmHistory inferred = engine.historyOf(history.patients().stream()
                .map(each -> new PatientRow(
                        each.patient(),
                        each.dose(),
                        each.population(),
                        each.dlt(),
                        each.days(),
                        each.standing() != Standing.NON_EVALUABLE,
                        each.backfill()))
                .toList());
        return LedgerState.write(inferred).equals(LedgerState.write(history))
                && cohorts(inferred).equals(cohorts(history));
    }

    private static List<Integer> cohorts(ArmHistory history) {
        return history.patients().stream().map(Observation::cohort).toList();
    }

    private static String yesOrNo(boolean value) {
        return value ? "yes" : "no";
    }
}

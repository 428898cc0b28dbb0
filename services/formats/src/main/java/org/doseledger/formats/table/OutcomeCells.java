package org.doseledger.formats.table;

import static org.doseledger.formats.table.PatientColumns.DLT;
import static org.doseledger.formats.table.PatientColumns.EVALUABLE;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Column;
import org.doseledger.formats.sheet.Sheet;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Whether a row's patient is evaluable, and had a DLT.
 *
 * @param dlt null when it is not known, which is a recorded mistake unless the patient is not evaluable
 */
record OutcomeCells(boolean evaluable, @Nullable Boolean dlt) {
    private static final Pattern NOT_EVALUABLE =
            Pattern.compile("(?i)n[./]?e\\.?|(not |non[- ]?|in|un)(dlt[- ])?(evaluable|assessable)( for dlt)?");
    private static final Pattern NOT_KNOWN = Pattern.compile("(?i)\\?+|u|nk|nd|ni|unk|tb[acd]|unknown|pending\\b.*"
            + "|ongoing|await.*|not (yet|known|done|assessed).*|in (progress|follow.?up)|too early|under review"
            + "|(possible|probable|suspected|query|maybe)\\b.*|(yes|no) ?\\?");
    private static final String IF_NONE_SO_FAR =
            "If there has been none so far, write no, with the follow-up only up to"
                    + " the last day known to be free of one. If the patient cannot be assessed, write NE, for not evaluable.";

    /** Refuses a row of units that codes yes and no otherwise than they are read. */
    static void checkCodes(Sheet sheet) {
        for (Column column : List.of(DLT, EVALUABLE)) {
            String codes = sheet.unitAt(sheet.indexOf(column));
            if (codes.matches(".*(1 ?= ?no|[02] ?= ?yes|grade).*")) {
                throw sheet.refusalOfHeader("Column " + Wording.quote(sheet.title(column)) + " is coded "
                        + Wording.quote(codes) + ", by the row under the header. Write its values as yes and no.");
            }
        }
    }

    static boolean someSayEvaluable(Sheet sheet) {
        return sheet.rows().stream()
                .map(row -> row.cell(EVALUABLE))
                .anyMatch(cell -> cell.asFlag().orElse(false) || cell.written().equalsIgnoreCase("evaluable"));
    }

    /** Takes whether any row of the table says yes under evaluable. */
    static OutcomeCells read(Sheet.Row row, String patient, boolean othersSayEvaluable) {
        Cell dlt = row.cell(DLT);
        Cell cell = row.cell(EVALUABLE);
        Optional<Boolean> stated = evaluable(cell, patient, othersSayEvaluable);
        if (NOT_EVALUABLE.matcher(dlt.written()).matches()) {
            if (stated.orElse(false)) {
                dlt.refuse(Wording.quote(dlt.written()) + " says that " + patient + " is not evaluable, and "
                        + cell.place() + " says otherwise.");
            }
            return new OutcomeCells(false, null);
        }
        boolean evaluable = stated.orElse(true);
        if (NOT_KNOWN.matcher(dlt.written()).matches()) {
            if (evaluable) {
                dlt.refuse(Wording.quote(dlt.written()) + " leaves it open whether " + patient + " had a DLT. "
                        + IF_NONE_SO_FAR);
            }
            return new OutcomeCells(evaluable, null);
        }
        if (evaluable) {
            dlt.required("A blank DLT is never taken for no. Write yes if " + patient + " had one. " + IF_NONE_SO_FAR);
        }
        if (!dlt.isEmpty() && dlt.asFlag().isEmpty()) {
            dlt.refuse(Wording.quote(dlt.written()) + " is neither yes nor no. Write yes (Y, 1, TRUE) if " + patient
                    + " had a DLT. " + IF_NONE_SO_FAR);
        }
        return new OutcomeCells(evaluable, dlt.asFlag().orElse(null));
    }

    private static Optional<Boolean> evaluable(Cell cell, String patient, boolean othersSayEvaluable) {
        if (NOT_EVALUABLE.matcher(cell.written()).matches()) {
            return Optional.of(false);
        }
        if (cell.written().equalsIgnoreCase("evaluable")) {
            return Optional.of(true);
        }
        boolean coded = cell.isEmpty() && !cell.written().isEmpty() && othersSayEvaluable;
        if (coded || NOT_KNOWN.matcher(cell.written()).matches()) {
            cell.refuse(Wording.quote(cell.written()) + " leaves it open whether " + patient + " is evaluable. Write no"
                    + " to take the patient out of the model, or yes to count their follow-up so far.");
        }
        return cell.flag();
    }
}

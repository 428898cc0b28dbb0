package org.doseledger.formats.imports;

import java.util.List;
import java.util.Objects;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.table.Understanding;
import org.jspecify.annotations.Nullable;

/**
 * What an import would do.
 *
 * @param id names this preview: the same files and options give the same id for as long as the trial does not move
 * @param patients how many treated patients the files hold
 * @param events every event that would be recorded, the recommendations and alerts too; empty when nothing is new
 * @param reasonRequired whether it corrects or retracts, and has no reason yet
 * @param warnings what should be checked first, such as a DLT that would no longer count
 * @param heldBack differences that are left out unless the patient is named for overriding
 * @param missing the trial's patients who are not in the files, and stay as they are
 * @param notes what was passed over
 * @param understood which column gave each fact, and the patients and DLTs that the files have at each dose
 */
public record ImportPreview(
        String id,
        String file,
        String sha256,
        int patients,
        List<Line> events,
        boolean reasonRequired,
        List<String> warnings,
        List<HeldBack> heldBack,
        List<String> missing,
        List<String> notes,
        List<Outlook> arms,
        Understanding understood) {
    /** An older server sends no {@code understood}. */
    public ImportPreview {
        understood = Objects.requireNonNullElse(understood, Understanding.NONE);
    }

    public ImportPreview(
            String id,
            String file,
            String sha256,
            int patients,
            List<Line> events,
            boolean reasonRequired,
            List<String> warnings,
            List<HeldBack> heldBack,
            List<String> missing,
            List<String> notes,
            List<Outlook> arms) {
        this(
                id,
                file,
                sha256,
                patients,
                events,
                reasonRequired,
                warnings,
                heldBack,
                missing,
                notes,
                arms,
                Understanding.NONE);
    }

    /**
     * One event, in the words of the audit trail.
     *
     * @param place where the files say it; null for what follows from the import as a whole
     */
    public record Line(
            String type, @Nullable String patient, @Nullable String place, String sentence) {}

    /** A difference between the files and the trial in which the trial may know better. */
    public record HeldBack(String patient, String place, String difference) {}

    /** The recommendation of an arm, or of one of its side-by-side populations, now and after the import. */
    public record Outlook(String arm, @Nullable String population, Recommendation now, Recommendation after) {}
}

package org.doseledger.cli.imports;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.cli.dose.RecommendationText;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.imports.ImportPreview;

/** An import's preview for a person. What needs their judgement comes last, where a terminal leaves it in view. */
final class ImportText {
    private ImportText() {}

    static void print(PrintWriter out, ImportPreview preview) {
        out.println(Words.count(preview.patients(), "patient") + " read. SHA-256 " + preview.sha256());
        preview.notes().forEach(out::println);
        section(out, "What was understood", preview.understood().lines());
        section(
                out,
                "Events to be recorded",
                preview.events().stream()
                        .filter(line -> !line.type().equals("data-imported"))
                        .map(line -> line.sentence() + (line.place() == null ? "" : "  [" + line.place() + "]"))
                        .toList());
        for (ImportPreview.Outlook arm : preview.arms()) {
            List<String> lines = new ArrayList<>(List.of("Now:   " + RecommendationText.headline(arm.now())));
            if (!arm.after().equals(arm.now())) {
                lines.add("After: " + RecommendationText.headline(arm.after()));
                arm.after().reasons().forEach(reason -> lines.add("       " + reason));
                arm.after().warnings().forEach(warning -> lines.add("       Warning: " + warning));
            }
            section(
                    out,
                    "Arm " + arm.arm() + (arm.population() == null ? "" : ", population " + arm.population()),
                    lines);
        }
        section(
                out,
                "In the trial but not in the files, and left as they are",
                preview.missing().isEmpty() ? List.of() : List.of(String.join(", ", preview.missing())));
        section(
                out,
                "HELD BACK. The trial's record stands, unless you add --override PATIENT",
                preview.heldBack().stream()
                        .map(held -> held.patient() + ": " + held.difference() + "  [" + held.place() + "]")
                        .toList());
        section(out, "WARNINGS", preview.warnings());
        if (preview.warnings().stream().anyMatch(warning -> warning.endsWith("]"))) {
            out.println("  Once you have checked one, the mapping can list its [key] under settled.");
        }
        out.println();
    }

    private static void section(PrintWriter out, String title, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println();
            out.println(title + ":");
            lines.forEach(line -> out.println("  " + line));
        }
    }
}

package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.doseledger.formats.design.DesignFiles;

/** Small files as trials units keep them, all of the same six made-up patients, and a trial to import them into. */
public final class FileCases {
    static final Path FOLDER = ExampleFiles.DOCS.resolveSibling("services/formats/src/test/resources/cases/files");

    private FileCases() {}

    /** With some pieces replaced: old, new, old, new. */
    public static SourceFile file(String name, String... replacements) {
        try {
            byte[] bytes = Files.readAllBytes(FOLDER.resolve(name));
            for (int i = 0; i < replacements.length; i += 2) {
                String text = new String(bytes, StandardCharsets.UTF_8);
                assertThat(text).contains(replacements[i]);
                bytes = ExampleFiles.bytes(text.replace(replacements[i], replacements[i + 1]));
            }
            return new SourceFile(name, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(String name, String... replacements) {
        return new String(file(name, replacements).bytes(), StandardCharsets.UTF_8);
    }

    public static TrialDesign design(String name) {
        return DesignFiles.read(file(name).bytes());
    }

    /** With no patients, after the last date in the files. */
    static TrialRun trial() {
        return new TrialRun(text("design.yaml")).on(600);
    }

    /** DM, EX, AE and SV, with these files in place of those of the same name, or beside them. */
    static Importing sdtm(TrialRun run, SourceFile... others) {
        List<SourceFile> files = new ArrayList<>(List.of(others));
        for (String name : List.of("dm.csv", "ex.csv", "ae.csv", "sv.csv")) {
            if (files.stream().noneMatch(file -> file.name().matches("(.*\\.)?" + name))) {
                files.add(file("sdtm/" + name));
            }
        }
        return new Importing(run, files.toArray(SourceFile[]::new)).through(file("sdtm/mapping.yaml"));
    }

    /** A mapping with more keys. */
    static SourceFile mapping(String name, String... lines) {
        return Importing.file("m.yaml", text(name) + String.join("\n", lines));
    }

    /** A CSV file with one more column, whose cells are empty but in the rows that begin as given: start, value. */
    static SourceFile withColumn(SourceFile file, String header, String... cells) {
        List<String> lines = new ArrayList<>();
        for (String line :
                new String(file.bytes(), StandardCharsets.UTF_8).lines().toList()) {
            String value = "";
            for (int i = 0; i < cells.length; i += 2) {
                value = line.startsWith(cells[i]) ? cells[i + 1] : value;
            }
            lines.add(line + "," + (lines.isEmpty() ? header : value));
        }
        return Importing.file(file.name(), String.join("\n", lines));
    }

    /** The events that an import would record, less the one that names its files. */
    static List<String> events(Importing importing) {
        return importing.preview().events().stream()
                .filter(line -> line.patient() != null)
                .map(ImportPreview.Line::sentence)
                .toList();
    }
}

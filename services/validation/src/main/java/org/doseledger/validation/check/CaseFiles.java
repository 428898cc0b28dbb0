package org.doseledger.validation.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.Reader;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The plan, the cases and the released ledgers, in a folder of their own. */
public record CaseFiles(Path root) {
    public static final YAMLMapper YAML = new YAMLMapper();
    private static final String FOLDER = "validation";

    /** Copies them out of this program's jar into an empty folder. */
    public static CaseFiles unpack(Path folder) throws IOException {
        Path home = origin(CaseFiles.class);
        if (Files.isDirectory(home)) {
            copy(home.resolve(FOLDER), folder);
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(home)) {
                copy(jar.getPath(FOLDER), folder);
            }
        }
        return new CaseFiles(folder);
    }

    /** The jar, or the folder, that a class was loaded from. */
    public static Path origin(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public Path path(String name) {
        return root.resolve(name);
    }

    public JsonNode tree(String name) throws IOException {
        return YAML.readTree(Files.readString(path(name)));
    }

    /** The rows of the table that a check names as its {@code file}. */
    public List<Row> rows(JsonNode given) throws IOException {
        try (Reader text = Files.newBufferedReader(path(given.required("file").asText()))) {
            return CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().get().parse(text).stream()
                    .map(Row::new)
                    .toList();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path target = to.resolve(from.relativize(file).toString());
                Files.createDirectories(requireNonNull(target.getParent()));
                Files.copy(file, target);
            }
        }
    }

    /** One row of a table of cases. A cell may hold several figures, with spaces between. */
    public record Row(CSVRecord cells) {
        public String text(String column) {
            return cells.get(column);
        }

        public int whole(String column) {
            return Integer.parseInt(text(column));
        }

        public double figure(String column) {
            return Double.parseDouble(text(column));
        }

        public List<Double> figures(String... columns) {
            return Stream.of(columns)
                    .flatMap(column -> Stream.of(text(column).split(" ")))
                    .map(Double::valueOf)
                    .toList();
        }
    }
}

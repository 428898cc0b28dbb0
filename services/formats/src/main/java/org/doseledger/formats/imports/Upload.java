package org.doseledger.formats.imports;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What a user brings to an import.
 *
 * @param files one patient table, one REDCap export, or SDTM datasets
 * @param mapping null for a patient table
 * @param asOf the day to which a table without dates is up to date
 * @param reason why values have changed, for every correction and retraction
 * @param override the patients whose held-back changes are wanted
 * @param missing the source's own missing-data codes, besides those that the mapping lists
 */
public record Upload(
        List<SourceFile> files,
        @Nullable SourceFile mapping,
        SheetOptions sheetOptions,
        @Nullable LocalDate asOf,
        @Nullable String reason,
        Set<String> override,
        List<String> missing) {
    /** Of all the files together. With the rest of a request, it fits in what the service takes. */
    public static final int MOST_BYTES = 9 << 20;

    /** Enough digits to tell versions of a mapping apart, in a text that alerts repeat. */
    private static final int SHORT_HASH = 12;

    /** So that every name fits in the ledger's event. */
    private static final int MOST_FILES = 10;

    /** A reason is repeated in every correction, and all of them travel in one submission. */
    private static final int LONGEST_REASON = 200;

    private static final int MOST_CODES = 100;

    public Upload {
        limit(files, mapping);
        files = files.stream().sorted(Comparator.comparing(SourceFile::name)).toList();
        reason = reason == null || reason.isBlank() ? null : reason.strip().replaceAll("\\s+", " ");
        if (reason != null
                && (reason.length() > LONGEST_REASON || !reason.codePoints().allMatch(Wording::isText))) {
            throw new InvalidInput("reason", 0, "A reason is plain text of at most " + LONGEST_REASON + " characters.");
        }
        override = Set.copyOf(override);
        if (missing.size() > MOST_CODES) {
            throw new InvalidInput(
                    "missing", 0, "There are too many missing-data codes: the limit is " + MOST_CODES + ".");
        }
        missing = List.copyOf(missing);
    }

    public Upload(
            List<SourceFile> files,
            @Nullable SourceFile mapping,
            SheetOptions sheetOptions,
            @Nullable LocalDate asOf,
            @Nullable String reason,
            Set<String> override) {
        this(files, mapping, sheetOptions, asOf, reason, override, List.of());
    }

    /** Refuses too many files, or too many bytes. */
    public static void limit(List<SourceFile> files, @Nullable SourceFile mapping) {
        if (files.size() > MOST_FILES) {
            throw new InvalidInput("There are " + files.size() + " files, and the limit is " + MOST_FILES
                    + ". Give only those that the mapping reads.");
        }
        if (files.stream().mapToLong(SourceFile::size).sum() + (mapping == null ? 0 : mapping.size()) > MOST_BYTES) {
            throw new InvalidInput("The files are too large: the limit is " + (MOST_BYTES >> 20)
                    + " MiB together. Export only the columns that are read.");
        }
    }

    /** How the ledger names the files. */
    String description() {
        String data = files.stream().map(SourceFile::name).collect(Collectors.joining(", "));
        return mapping == null
                ? data
                : data + " (mapping " + mapping.name() + ", " + mapping.sha256().substring(0, SHORT_HASH) + ")";
    }

    /** The file's hash. For several, the hash of what {@code sha256sum} prints for them, in order of name. */
    String sha256() {
        return files.size() == 1
                ? files.get(0).sha256()
                : sha256(files.stream()
                        .map(file -> file.sha256() + "  " + file.name() + "\n")
                        .collect(Collectors.joining()));
    }

    static String sha256(String text) {
        return new SourceFile("", text.getBytes(StandardCharsets.UTF_8)).sha256();
    }
}

package org.doseledger.decision.imports;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.imports.Upload;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.text.Wording;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.core.multipart.FormData;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a multipart request for an import.
 *
 * @param fields the parts that are not files
 */
public record ImportForm(List<SourceFile> files, @Nullable SourceFile mapping, Map<String, List<String>> fields) {
    /** What the present request sent, once Quarkus has read it as a form. An empty file input comes as a file without a name. */
    public static ImportForm sent() throws IOException {
        FormData parts =
                Objects.requireNonNullElseGet(CurrentRequestManager.get().getFormData(), () -> new FormData(0));
        List<SourceFile> files = new ArrayList<>();
        List<SourceFile> mappings = new ArrayList<>();
        Map<String, List<String>> fields = new HashMap<>();
        for (String name : parts) {
            for (FormValue part : parts.get(name)) {
                if (!part.isFileItem()) {
                    fields.computeIfAbsent(name, none -> new ArrayList<>()).add(part.getValue());
                } else if (part.getFileName() != null && !part.getFileName().isEmpty()) {
                    if (!name.equals("file") && !name.equals("mapping")) {
                        throw new InvalidInput(
                                "A file is sent as file or as mapping, not as " + Wording.quote(name) + ".");
                    }
                    try (InputStream in = part.getFileItem().getInputStream()) {
                        (name.equals("file") ? files : mappings)
                                .add(new SourceFile(part.getFileName(), in.readAllBytes()));
                    }
                }
            }
        }
        if (mappings.size() > 1) {
            throw new InvalidInput("mapping", 0, "Give one mapping.");
        }
        return new ImportForm(files, mappings.isEmpty() ? null : mappings.get(0), fields);
    }

    /** Null when it is absent or blank. */
    public @Nullable String field(String name) {
        List<String> values = fields.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw new InvalidInput(name, 0, "This is given more than once.");
        }
        return values.isEmpty() || values.get(0).isBlank()
                ? null
                : values.get(0).strip();
    }

    public Upload upload() {
        Set<String> override = fields.getOrDefault("override", List.of()).stream()
                .filter(id -> !id.isBlank())
                .collect(Collectors.toSet());
        return new Upload(
                files,
                mapping,
                new SheetOptions(dateOrder(), field("sheet")),
                asOf(),
                field("reason"),
                override,
                fields.getOrDefault("missing", List.of()));
    }

    private SheetOptions.@Nullable DateOrder dateOrder() {
        String order = field("dateOrder");
        return order == null
                ? null
                : switch (order) {
                    case "day-first" -> SheetOptions.DateOrder.DAY_FIRST;
                    case "month-first" -> SheetOptions.DateOrder.MONTH_FIRST;
                    default ->
                        throw new InvalidInput(
                                "dateOrder", 0, "This is day-first or month-first, not " + Wording.quote(order) + ".");
                };
    }

    private @Nullable LocalDate asOf() {
        String date = field("asOf");
        try {
            return date == null ? null : LocalDate.parse(date);
        } catch (DateTimeParseException e) {
            throw new InvalidInput(
                    "asOf", 0, "Write the as-of date as 2024-03-31, not " + Wording.quote(String.valueOf(date)) + ".");
        }
    }
}

package org.doseledger.formats.capture;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.CsvText;
import org.doseledger.formats.text.TextFiles;
import org.doseledger.formats.text.Wording;

/** Reads CDISC Dataset-JSON 1.1: one object with its rows inside, or NDJSON, where a line for each row follows it. */
final class DatasetJson {
    private static final int MOST_BYTES = 32 << 20;
    private static final int MOST_CELLS = 2_000_000;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final JsonParser json;
    private final Map<String, String> attributes = new HashMap<>();
    private final List<String> columns = new ArrayList<>();

    /** Held apart from the header, since the columns may come last. */
    private final CsvText rows = new CsvText();

    private int records;
    private int width;
    private long cells;

    private DatasetJson(JsonParser json) {
        this.json = json;
    }

    static boolean isJson(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, 400), StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .matches("(?s)[\\s\\u00EF\\u00BB\\u00BF\\u00FE\\u00FF]*\\{\\s*[\"}].*");
    }

    /** The dataset, by its name in capitals, as CSV. */
    static Map<String, String> read(byte[] bytes) {
        TextFiles.limitSize(bytes, MOST_BYTES, "Dataset-JSON");
        try (JsonParser json = JSON.createParser(TextFiles.decode(bytes))) {
            return new DatasetJson(json).dataset();
        } catch (IOException e) {
            int line = e instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? Math.max(0, fault.getLocation().getLineNr())
                    : 0;
            throw new InvalidInput("", line, "The JSON is damaged or cut short, or has a key twice. Export it again.");
        }
    }

    private Map<String, String> dataset() throws IOException {
        expect(json.nextToken() == JsonToken.START_OBJECT, "it is not an object");
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken value = json.nextToken();
            if (key.equals("columns") || key.equals("rows")) {
                expect(value == JsonToken.START_ARRAY, key + " is not a list");
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    if (key.equals("rows")) {
                        row();
                    } else {
                        column();
                    }
                }
            } else if (value.isScalarValue()) {
                attributes.put(key, json.getText());
            } else {
                json.skipChildren();
            }
        }
        while (json.nextToken() != null) {
            row();
        }
        String version = attributes.getOrDefault("datasetJSONVersion", "");
        if (!version.matches("1\\.1(\\.\\d+)?")) {
            throw new InvalidInput("This is JSON, but not Dataset-JSON 1.1: its datasetJSONVersion is "
                    + (version.isEmpty() ? "missing" : Wording.quote(version))
                    + ". Export it as version 1.1, as a SAS transport file or as CSV.");
        }
        expect(!columns.isEmpty(), "it has no columns");
        expect(
                records == 0 || width == columns.size(),
                "its rows have " + width + " values for " + columns.size() + " columns");
        String stated = attributes.getOrDefault("records", String.valueOf(records));
        expect(
                Selector.key(stated).equals(String.valueOf(records)),
                "it says that it has " + Wording.printable(stated) + " records, and has " + records + " rows");
        return Map.of(
                attributes.getOrDefault("name", "").toUpperCase(Locale.ROOT),
                new CsvText().row(columns) + rows.toString());
    }

    private void column() throws IOException {
        expect(json.currentToken() == JsonToken.START_OBJECT, "a column is not an object");
        String name = "";
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            if (json.currentName().equals("name")) {
                name = json.nextToken() == JsonToken.VALUE_STRING ? json.getText() : "";
            } else {
                json.nextToken();
            }
            json.skipChildren();
        }
        expect(!name.isBlank(), "column " + (columns.size() + 1) + " has no name");
        columns.add(name);
    }

    private void row() throws IOException {
        records++;
        expect(json.currentToken() == JsonToken.START_ARRAY, "row " + records + " is not a list");
        List<String> values = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (!json.currentToken().isScalarValue()) {
                expect(false, "row " + records + " has a list or an object for a value");
            }
            if (++cells > MOST_CELLS) {
                throw new InvalidInput("The file has too many values: the limit is " + MOST_CELLS + ".");
            }
            values.add(json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
        width = records == 1 ? values.size() : width;
        expect(
                width > 0 && values.size() == width,
                "row " + records + " has " + values.size() + " values, and the first has " + width);
        rows.row(values);
    }

    private static void expect(boolean holds, String fault) {
        if (!holds) {
            throw new InvalidInput("The Dataset-JSON file is damaged or incomplete: " + fault + ". Export it again.");
        }
    }
}

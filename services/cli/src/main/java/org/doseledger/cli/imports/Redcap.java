package org.doseledger.cli.imports;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.doseledger.cli.client.Http;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.imports.Upload;
import org.doseledger.formats.text.Wording;

/** Pulls records with the Export Records method of REDCap's API. The token goes to REDCap and nowhere else. */
public final class Redcap {
    private static final int LONGEST_ERROR = 500;

    private Redcap() {}

    public static URI address(String text) {
        URI api = Http.address("--redcap", text);
        if (!Http.isPrivate(api)) {
            throw new InvalidInput(
                    "--redcap must begin with https://, since the token gives access to patients' records.");
        }
        return api;
    }

    /** Asks only for the fields that the mapping names, so that nothing else leaves REDCap. */
    static SourceFile pull(URI api, String token, FieldMapping mapping) {
        HttpRequest request = HttpRequest.newBuilder(api)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(parameters(token, mapping)))
                .build();
        Http.Answer answer = Http.send(request, Upload.MOST_BYTES);
        String error = answer.json().path("error").asText("");
        if (!error.isEmpty()) {
            String safe = error.replace(token, "[token]").replaceAll("\\p{Cc}", " ");
            throw new Http.Failure("REDCap refused: " + safe.substring(0, Math.min(safe.length(), LONGEST_ERROR)));
        }
        String text = new String(answer.body(), StandardCharsets.UTF_8).strip();
        if (answer.status() != 200 || text.startsWith("<")) {
            throw new Http.Failure(
                    "REDCap answered with " + (answer.status() == 200 ? "a web page" : "status " + answer.status())
                            + ", and no records. Check the address: it ends in /api/, with the slash. Redirects are not followed.");
        }
        if (text.isEmpty()) {
            throw new Http.Failure("REDCap sent no records. Check that the token's user may see them.");
        }
        return new SourceFile("REDCap at " + api.getHost() + ".csv", answer.body());
    }

    private static String parameters(String token, FieldMapping mapping) {
        if (!mapping.isRedcap()) {
            throw new InvalidInput("--redcap needs a mapping with source: redcap.");
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("token", token);
        parameters.put("content", "record");
        parameters.put("action", "export");
        parameters.put("format", "csv");
        parameters.put("returnFormat", "json");
        parameters.put("type", "flat");
        parameters.put("rawOrLabel", mapping.readsLabels() ? "label" : "raw");
        parameters.put("rawOrLabelHeaders", "raw");
        parameters.put("exportDataAccessGroups", "true");
        // REDCap refuses its own columns as fields, and adds them when the record's id is asked for.
        List<String> fields = mapping.columns().stream()
                .filter(column -> !column.startsWith("redcap_"))
                .map(Redcap::field)
                .distinct()
                .toList();
        for (int i = 0; i < fields.size(); i++) {
            parameters.put("fields[" + i + "]", fields.get(i));
        }
        return parameters.entrySet().stream()
                .map(each -> URLEncoder.encode(each.getKey(), StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(each.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }

    /** A checkbox is one field, and is exported as a column for each choice: {@code name___1}. */
    private static String field(String column) {
        if (!column.matches("[a-z][a-z0-9_]*")) {
            throw new InvalidInput("A pull asks for fields by their variable names, and the mapping has "
                    + Wording.quote(column) + ".");
        }
        return column.replaceFirst("___.*", "");
    }
}

package org.doseledger.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.cli.client.Http;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping;
import org.doseledger.formats.capture.MissingCodes;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.imports.Upload;
import org.doseledger.formats.text.Wording;

/** Pulls a project's records through REDCap's API. The token goes to REDCap and nowhere else. */
public final class Redcap {
    private static final int LONGEST_ERROR = 500;
    private static final Pattern CHOICES = Pattern.compile("\\||\\R|\\\\n");

    private final URI api;
    private final String token;
    private final FieldMapping mapping;
    private final List<String> fields;

    Redcap(URI api, String token, FieldMapping mapping) {
        if (!mapping.isRedcap()) {
            throw new InvalidInput("--redcap needs a mapping with source: redcap.");
        }
        this.api = api;
        this.token = token;
        this.mapping = mapping;
        // REDCap refuses its own columns as fields, and adds them when the record's id is asked for.
        fields = mapping.columns().stream()
                .filter(column -> !column.startsWith("redcap_"))
                .map(Redcap::field)
                .distinct()
                .toList();
    }

    public static URI address(String text) {
        URI api = Http.address("--redcap", text);
        if (!Http.isPrivate(api)) {
            throw new InvalidInput(
                    "--redcap must begin with https://, since the token gives access to patients' records.");
        }
        return api;
    }

    /** Those that are not understood anyway, from the Export Project Information method. Empty when it fails. */
    Optional<List<String>> missingCodes() {
        Http.Answer answer = call(Map.of("content", "project", "format", "json"));
        JsonNode project = answer.json().isArray() ? answer.json().path(0) : answer.json();
        if (answer.status() != 200 || !project.isObject() || project.has("error")) {
            return Optional.empty();
        }
        // As choices are written: "NI, No information | -99, Not done".
        return Optional.of(
                CHOICES.splitAsStream(project.path("missing_data_codes").asText(""))
                        .map(choice -> choice.replaceFirst("(?s),.*", "").strip())
                        .filter(code -> !code.isEmpty() && !MissingCodes.isUsual(code))
                        .toList());
    }

    /** Asks only for the fields that the mapping names and for their forms' status, so that nothing else leaves REDCap. */
    SourceFile records() {
        Http.Answer answer = call(recordParameters());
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

    private Map<String, String> recordParameters() {
        Map<String, String> formOfField = new HashMap<>();
        call(Map.of("content", "metadata", "format", "json"))
                .json()
                .forEach(field -> formOfField.put(
                        field.path("field_name").asText(),
                        field.path("form_name").asText()));
        Set<String> wanted = new LinkedHashSet<>();
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String field : fields) {
            // A survey's timestamp is no field. It comes with any field of its form.
            boolean stamp = field.endsWith("_timestamp") && !formOfField.containsKey(field);
            wanted.add(stamp ? field.replaceFirst("_timestamp$", "_complete") : field);
            if (stamp) {
                parameters.put("exportSurveyFields", "true");
            }
        }
        mapping.assessments().stream()
                .map(column -> formOfField.getOrDefault(field(column), ""))
                .filter(form -> !form.isEmpty())
                .forEach(form -> wanted.add(form + "_complete"));
        parameters.put("content", "record");
        parameters.put("action", "export");
        parameters.put("format", "csv");
        parameters.put("type", "flat");
        parameters.put("rawOrLabel", mapping.readsLabels() ? "label" : "raw");
        parameters.put("rawOrLabelHeaders", "raw");
        parameters.put("exportDataAccessGroups", "true");
        int index = 0;
        for (String field : wanted) {
            parameters.put("fields[" + index++ + "]", field);
        }
        return parameters;
    }

    private Http.Answer call(Map<String, String> parameters) {
        String form = Stream.concat(
                        Stream.of(Map.entry("token", token), Map.entry("returnFormat", "json")),
                        parameters.entrySet().stream())
                .map(each -> URLEncoder.encode(each.getKey(), StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(each.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        return Http.send(
                HttpRequest.newBuilder(api)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build(),
                Upload.MOST_BYTES);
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

package org.doseledger.validation.method;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.doseledger.cli.Main;
import org.doseledger.cli.terminal.Exit;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.event.EventJson;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/**
 * The corrections to the dose rules, put to the {@code recommend} command. The file's head explains its cases.
 *
 * @param folder where each case's design and patients are written for the command to read
 */
public record Corrections(CaseFiles files, Path folder) {
    public void play(JsonNode given, Findings found) throws IOException {
        JsonNode file = files.tree(given.required("file").asText());
        for (Map.Entry<String, JsonNode> each : file.required("cases").properties()) {
            JsonNode wanted = each.getValue();
            String design = design(file, each.getKey()).toString();
            List<String> rows = new ArrayList<>(List.of("patient,dose,dlt,follow_up_days"));
            for (JsonNode row : wanted.required("patients")) {
                rows.add("P" + rows.size() + ","
                        + row.valueStream().map(JsonNode::asText).collect(Collectors.joining(",")));
            }
            String patients = Files.write(folder.resolve("patients.csv"), rows).toString();
            String engine = given.path("engine").asText(ArmEngine.VERSION);
            JsonNode said = EventJson.MAPPER.readTree(run("recommend", design, patients, "--engine", engine, "--json"));

            String what = each.getKey().replace('-', ' ') + ": ";
            for (String key : List.of("dose", "action")) {
                if (wanted.has(key)) {
                    found.same(what + key, wanted.path(key), said.path(key));
                }
            }
            if (wanted.has("warns")) {
                String warnings = Findings.words(said.path("warnings"));
                String words = wanted.path("warns").asText();
                found.judge(what + "warnings", "with the words “" + words + "”", warnings, warnings.contains(words));
            }
            if (wanted.has("neverPrints")) {
                String words = wanted.path("neverPrints").asText();
                found.same(
                        what + "the text has “" + words + "”",
                        false,
                        run("recommend", design, patients, "--engine", engine).contains(words));
            }
        }
    }

    Path design(JsonNode file, String name) throws IOException {
        JsonNode each = file.required("cases").required(name);
        CaseDesign design = CaseDesign.ofArm(
                        file.required("arms").required(each.required("from").asText()))
                .withArm(each.path("arm"));
        return Files.writeString(folder.resolve("design.yaml"), design.keys().toString());
    }

    static String run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        if (Main.run(new PrintWriter(out), new PrintWriter(err), arguments) != Exit.SUCCESS) {
            throw new IllegalStateException("doseledger " + arguments[0] + " said: " + err);
        }
        return out.toString();
    }
}

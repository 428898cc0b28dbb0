package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.PatientTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every case of cases/files/cases.yaml, which says how to judge them. A clean twin must raise no warning. */
class FileCasesTest {
    /** The patients are null after a refusal. */
    private record Reading(Object patients, List<String> said) {}

    @TestFactory
    Stream<DynamicTest> eachFileIsReadLikeItsTwinOrItsFaultIsNamed() throws IOException {
        JsonNode cases = new YAMLMapper().readTree(FileCases.text("cases.yaml")).get("cases");
        assertThat(cases).hasSize(40);
        return cases.properties().stream()
                .map(each -> DynamicTest.dynamicTest(each.getKey(), () -> check(each.getKey(), each.getValue())));
    }

    private static void check(String name, JsonNode spec) {
        List<String> command = words(spec.get("command"));
        Reading reading = read(command);
        if (spec.has("like")) {
            Reading twin = read(words(spec.get("like")));
            assertThat(twin.said()).as(name + ": the twin").isEmpty();
            if (!spec.has("orNames") || twin.patients().equals(reading.patients())) {
                assertThat(reading).as(name).isEqualTo(twin);
                return;
            }
        }
        assertThat(reading.said()).as(name).anySatisfy(text -> {
            String bare = command.stream()
                    .map(path -> path.substring(path.indexOf('/') + 1))
                    .filter(file -> file.contains("."))
                    .reduce(text, (said, file) -> said.replace(file, ""));
            assertThat(bare.toLowerCase(Locale.ROOT))
                    .contains(words(spec.get("orNames")).stream()
                            .map(word -> word.toLowerCase(Locale.ROOT))
                            .toList());
        });
    }

    private static Reading read(List<String> command) {
        try {
            if (command.get(0).equals("recommend")) {
                TrialDesign design = FileCases.design(command.get(1));
                PatientTable table =
                        PatientTable.readArm(FileCases.file(command.get(2)).bytes(), design, "A", SheetOptions.DETECT);
                return new Reading(
                        table.history(ArmEngine.of(design, "A")).patients().stream()
                                .toList(),
                        table.warnings(LocalDate.MAX));
            }
            int mapping = command.indexOf("--mapping");
            TrialRun run = FileCases.trial();
            Importing importing = new Importing(
                            run,
                            command.subList(1, mapping).stream()
                                    .map(FileCases::file)
                                    .toArray(SourceFile[]::new))
                    .through(FileCases.file(command.get(mapping + 1)));
            List<String> warnings = importing.preview().warnings();
            importing.apply();
            return new Reading(Importing.patients(run), warnings);
        } catch (InvalidInput e) {
            return new Reading(null, List.of(e.getMessage()));
        }
    }

    private static List<String> words(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}

package org.doseledger.formats.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.doseledger.formats.ExampleFiles;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.Doubt;
import org.doseledger.formats.table.TableMapping;
import org.junit.jupiter.api.Test;

/** Mapping files, and their JSON Schema. */
class FieldMappingTest {
    private static final String REDCAP = "import/redcap.mapping.yaml";
    private static final String SDTM = "import/sdtm.mapping.yaml";

    private static FieldMapping read(String text) {
        return FieldMapping.read(new SourceFile("m.yaml", ExampleFiles.bytes(text)));
    }

    private static boolean fitsSchema(String yaml) throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(ExampleFiles.DOCS.resolve("schemas/mapping.schema.json")));
        return schema.validate(new YAMLMapper().readTree(yaml)).isEmpty();
    }

    private static void assertBothRefuse(String example, String old, String fresh, String... words) throws IOException {
        String text = ExampleFiles.edited(example, old, fresh);
        assertThatThrownBy(() -> read(text)).isInstanceOf(InvalidInput.class).hasMessageContainingAll(words);
        assertThat(fitsSchema(text)).as(fresh).isFalse();
    }

    @Test
    void theExamplesFitTheSchemaAndReadAsJsonToo() throws IOException {
        for (String example : List.of(REDCAP, SDTM, "import/redcap-labels.mapping.yaml")) {
            String yaml = ExampleFiles.text(example);
            assertThat(fitsSchema(yaml)).as(example).isTrue();
            assertThat(read(new YAMLMapper().readTree(yaml).toString()).columns())
                    .isEqualTo(read(yaml).columns());
        }
    }

    @Test
    void theReaderAndTheSchemaRefuseTheSameMistakes() throws IOException {
        assertBothRefuse(REDCAP, "format: 1", "format: 2", "reads format 1");
        assertBothRefuse(REDCAP, "source: redcap", "source: excel", "m.yaml, line 3, source");
        assertBothRefuse(REDCAP, "visits:", "visit:", "line 12", "Did you mean \"visits\"");
        assertBothRefuse(
                REDCAP,
                "{field: allocation, values: {\"1\": AZD6738, \"2\": RT}}",
                "allocation",
                "arm",
                "Expected field and values");
        assertBothRefuse(REDCAP, "flag: ae_dlt", "flag: {field: ae_dlt, where: {a: b}}", "dlt.flag.where");
        assertBothRefuse(REDCAP, "flag: ae_dlt", "flag: {field: ae_dlt, values: {1: perhaps}}", "perhaps");
        assertBothRefuse(REDCAP, "flag: ae_dlt", "flag: ae_dlt, blankMeansNo: true", "blankMeansNo");
        assertBothRefuse(REDCAP, "date: ae_onset, ", "", "dlt.date", "required");
        assertBothRefuse(SDTM, "flag: SUPPAE.AEDLT, ", "", "dlt.flag", "required");
        assertBothRefuse(SDTM, "visits: SV.SVSTDTC", "visits: []", "at least one");
        assertBothRefuse(SDTM, "source: sdtm", "source: sdtm\nexport: raw", "export");
        assertBothRefuse(SDTM, "source: sdtm", "source: sdtm\nsettled: [death]", "one patient at a time");
        assertBothRefuse(SDTM, "source: sdtm", "source: sdtm\nsettled: [hiden]", "Did you mean \"hidden\"");
        assertBothRefuse(SDTM, "where: {EXTRT: AZD6738}", "each: {EXTRT: [AZD6738]}", "one column and its drugs");
        assertBothRefuse(SDTM, "died: DM.DTHDTC", "death: {cause: DD.DDORRES}", "needs the key died");
        assertBothRefuse(SDTM, "died: DM.DTHDTC", "adverseEvents: {date: AE.AESTDTC, term: AE.AETERM}", "grade");
    }

    @Test
    void theManualsMappingsFitTheSchemaAndTheReader() throws IOException {
        String events = block("import.md", "adverseEvents:");
        String base = "format: 1\nsource: sdtm\nvisits: SV.SVSTDTC\ndlt: {flag: AE.AEDLT}\nmissing: [-999]\n";
        String table = block("patient-tables.md", "format: 1");
        for (String text : List.of(base + block("import.md", "dose:") + events, table)) {
            assertThat(fitsSchema(text)).as(text).isTrue();
            assertThat(read(text).table().isPresent()).isEqualTo(text.equals(table));
        }
        assertThat(new YAMLMapper()
                        .readTree(ExampleFiles.DOCS
                                .resolve("schemas/mapping.schema.json")
                                .toFile())
                        .at("/properties/columns/propertyNames/enum"))
                .map(name -> name.asText())
                .isEqualTo(TableMapping.columns());
        for (Doubt.Kind kind : Doubt.Kind.values()) {
            assertThat(fitsSchema("{format: 1, source: table, settled: [" + kind.key() + "]}"))
                    .isEqualTo(kind.settlesAsAWhole());
        }
    }

    private static String block(String page, String start) throws IOException {
        String text = Files.readString(ExampleFiles.DOCS.resolve(page));
        int from = text.indexOf("```yaml\n" + start) + "```yaml\n".length();
        return text.substring(from, text.indexOf("```", from));
    }

    @Test
    void mistakesOfMeaningAreRefused() {
        assertThatThrownBy(() -> read(ExampleFiles.edited(
                        SDTM, "SV.SVSTDTC", "SVSTDTC", "SUPPAE.AEDLT", "DM.DLT", "\"40\"", "\"20.0\"")))
                .hasMessageContainingAll("a dataset and a variable", "must be in AE", "already listed");
    }
}

package org.doseledger.system.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.doseledger.system.harness.Checkout;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Pulling from REDCap's API into a live trial. */
@ExtendWith(SharedStack.class)
class RedcapPullIT {
    private static final String PROJECT = Checkout.example("import/redcap.csv");

    private final Stack stack;
    private final Trial trial;

    RedcapPullIT(Stack stack) {
        this.stack = stack;
        trial = stack.open("adept-ddr.yaml");
    }

    private Terminal pull(String address, String token, String... more) {
        return Terminal.run(
                stack,
                trial,
                Map.of("REDCAP_TOKEN", token),
                Stream.concat(
                                Stream.of(
                                        "import",
                                        "--apply",
                                        "--mapping",
                                        "docs/examples/import/redcap.mapping.yaml",
                                        "--redcap",
                                        address),
                                Stream.of(more))
                        .toArray(String[]::new));
    }

    @Test
    void aPullBringsOnlyMappedFieldsAndLaterOnlyTheDifferences(@TempDir Path folder) throws IOException {
        try (RedcapStandIn redcap = new RedcapStandIn(PROJECT)) {
            Path saved = folder.resolve("pulled.csv");
            String first = pull(redcap.address("/api/"), RedcapStandIn.TOKEN, "--save", saved.toString())
                    .expect(0);
            assertThat(trial.events("patient-imported")).hasSize(7);
            assertThat(Files.readString(saved))
                    .contains("redcap_event_name", "ae_dlt", "adverse_event_complete")
                    .doesNotContain("registration_complete");

            redcap.holds(PROJECT + "5,followup_arm_1,adverse_event,1,north,,,,,,,,Sepsis,2023-10-02,4,1,2,,,\n");
            Path tokenFile = Files.writeString(folder.resolve("token"), RedcapStandIn.TOKEN + "\r\n");
            String second = pull(redcap.address("/api/"), "", "--redcap-token-file", tokenFile.toString())
                    .expect(0);

            assertThat(trial.events("data-imported"))
                    .map(event -> event.at("/data/changes").asInt())
                    .containsExactly(15, 1);
            assertThat(trial.events("dlt-reported"))
                    .map(event -> event.at("/data/term").asText())
                    .containsExactly("Dysphagia", "Sepsis");
            assertThat(first + second + trial.events() + Files.readString(saved))
                    .doesNotContain(RedcapStandIn.TOKEN);
        }
    }

    @Test
    void aPullKnowsTheProjectsCodesAndMissesAnotherSitesPatients() throws IOException {
        try (RedcapStandIn redcap = new RedcapStandIn(PROJECT.replace("2023-05-01", "-999"))) {
            assertThat(pull(redcap.address("/api/"), RedcapStandIn.TOKEN).expect(0))
                    .contains("What was understood", "dlt.flag from ae_dlt", "1 DLT (02-003)");

            redcap.holds(PROJECT.replaceAll(".*,south,.*\n", "").replace("2023-09-18", "2023-09-19"));
            assertThat(pull(redcap.address("/api/"), RedcapStandIn.TOKEN).expect(1))
                    .contains("02-003 (site south)", "Data Access Group", "Nothing was recorded");
        }
    }

    @Test
    void aPullThatFailsSaysWhyAndRecordsNothing() throws IOException {
        try (RedcapStandIn redcap = new RedcapStandIn(PROJECT.replace("ae_dlt", "is_dlt"))) {
            assertThat(pull(redcap.address("/moved/"), RedcapStandIn.TOKEN).expect(1))
                    .contains("status 307");
            assertThat(redcap.requests()).as("the token follows no redirect").isEmpty();
            assertThat(pull(redcap.address("/login/"), RedcapStandIn.TOKEN).expect(1))
                    .contains("a web page");
            assertThat(pull(redcap.address("/api/"), "FEDCBA98").expect(1))
                    .contains("do not have permissions")
                    .doesNotContain("FEDCBA98");
            assertThat(pull(redcap.address("/api/"), RedcapStandIn.TOKEN).expect(1))
                    .contains("are not valid: 'ae_dlt'");
        }
        assertThat(trial.events("data-imported")).isEmpty();
    }
}

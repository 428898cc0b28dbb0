package org.doseledger.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Map;
import org.doseledger.system.harness.Launch;
import org.doseledger.system.harness.SharedStack;
import org.doseledger.system.harness.Stack;
import org.doseledger.system.harness.Toxic;
import org.doseledger.system.harness.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedStack.class)
class EncodingIT {
    @Test
    void aNewLatin1DatabaseIsRefusedAndOneWithDataRefusesOnlyWhatItCannotStore(Stack stack) throws SQLException {
        Deployment latin = new Deployment(stack, Deployment.emptyDatabase(stack, "LATIN1"), Deployment.freshName(), 1);
        Launch refused = latin.run();
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("encoding is LATIN1", "UTF8");

        latin.sql(
                "insert into decision.credential values ('token-0', 'TOKEN', 'Earlier', 'auditor', null, null, 'x', now())");
        latin.serve((api, service) -> {
            assertThat(service.out()).contains("encoding is LATIN1");
            Trial trial = api.openDesign(Designs.automatic());
            trial.enrol("P1", Toxic.START);

            assertThat(trial.submit("site", dlt("P1", "ALT \u2265 5")).text()).contains("unstorable-text", "U+2265");
            assertThat(trial.submit("site", dlt("\u0141ukasz", "Rash")).status())
                    .isBetween(400, 499);
            trial.submit("site", dlt("P1", "M\u00e9ni\u00e8re")).ok();

            assertThat(trial.events("dlt-report-refused")).hasSize(2);
            assertThat(trial.events("dlt-reported"))
                    .singleElement()
                    .matches(event -> event.at("/data/term").asText().equals("M\u00e9ni\u00e8re"));
            assertThat(api.as("auditor")
                            .get(trial.path("/verification"))
                            .ok()
                            .path("result")
                            .asText())
                    .isEqualTo("verified");
        });
    }

    private static Map<String, String> dlt(String patient, String term) {
        return Map.of("type", "dlt-reported", "patient", patient, "date", Toxic.START.toString(), "term", term);
    }
}

package org.doseledger.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.formats.wire.WebhookSeals;

/** The shortest way to a safety alert, and what is recorded of its delivery. */
public final class Toxic {
    public static final String DESIGN = "breast-49.yaml";
    public static final LocalDate START = LocalDate.of(2024, 1, 8);

    private Toxic() {}

    /** Gives Breast 49's first two patients a DLT each, which fires its safety rule, and gives that alert's id. */
    public static String fireSafetyRule(Trial trial) {
        trial.enrol("P01", START);
        trial.dlt("P01", START.plusDays(5));
        trial.enrol("P02", START.plusDays(30));
        trial.dlt("P02", START.plusDays(36));
        List<String> ids = trial.alerts().stream()
                .filter(alert -> alert.path("kind").asText().equals("safety-rule"))
                .map(alert -> alert.path("id").asText())
                .toList();
        assertThat(ids).hasSize(1);
        return ids.get(0);
    }

    /** An alert's receipts in the ledger, in order: {@code sent RECIPIENT}, {@code escalated} and so on. */
    public static List<String> receipts(Trial trial, String alert) {
        return trial.events("delivery-reported").stream()
                .map(event -> event.path("data"))
                .filter(data -> data.path("alert").asText().equals(alert))
                .map(data -> (data.path("status").asText() + " "
                                + data.path("recipient").asText(""))
                        .strip())
                .toList();
    }

    /** Waits until the ledger has every alert of the trial down as sent to each of these. */
    public static void awaitAllSent(Trial trial, String... recipients) {
        awaitAll(trial, "sent", recipients);
    }

    /** The same for any status of a receipt. */
    public static void awaitAll(Trial trial, String status, String... recipients) {
        for (JsonNode alert : trial.alerts()) {
            List<String> sent = Stream.of(recipients)
                    .map(recipient -> status + " " + WebhookSeals.nameOf(trial.id(), recipient))
                    .toList();
            Wait.untilAsserted(
                    () -> assertThat(receipts(trial, alert.path("id").asText())).containsAll(sent));
        }
    }
}

package org.doseledger.notification.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.formats.event.EventJson;
import org.doseledger.notification.alerts.Purpose;
import org.junit.jupiter.api.Test;

class PayloadsTest {
    private static final String LINK = "https://doses.example.org/trials/T?alert=T-7";
    private static final String TERM =
            "<!channel> <@U1> @here <at>All</at> *x* [pay](https://other.example) {{DATE(2024-01-01T00:00:00Z)}} & co";

    @Test
    void inSlackOnlyTheLinkIsMarkup() throws IOException {
        JsonNode message = body(ContactsSet.Payload.SLACK, TERM, TERM);

        assertThat(message.toString().replace("<" + LINK + "|Open in DoseLedger>", ""))
                .doesNotContain("<", ">");
        assertThat(message.path("text").asText()).startsWith("[T] Safety alert: &lt;!channel&gt;");
        assertThat(message.at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
        assertThat(message.at("/blocks/0/text/text").asText()).contains("&amp; co", "repeated until");
        assertThat(message.findValuesAsText("type")).containsOnlyOnce("mrkdwn");
    }

    @Test
    void inTeamsEveryWordIsARunOfPlainText() throws IOException {
        JsonNode attachment = body(ContactsSet.Payload.TEAMS, TERM, TERM).at("/attachments/0");

        assertThat(attachment.path("contentType").asText()).isEqualTo("application/vnd.microsoft.card.adaptive");
        assertThat(attachment.at("/content/actions/0/url").asText()).isEqualTo(LINK);
        assertThat(attachment.at("/content/body").findParents("text"))
                .isNotEmpty()
                .allMatch(run -> run.path("type").asText().equals("TextRun"));
        assertThat(attachment.toString()).doesNotContain("<at>", "{{DATE", "msteams");
        assertThat(attachment.at("/content/body/1/inlines/0/text").asText().replace("\u2060", ""))
                .isEqualTo(TERM);
    }

    @Test
    void theLongestAlertFitsBothServicesLimits() throws IOException {
        for (String letters : List.of("&", "\uD83D\uDE00", "\u4E2D\n\n", "{{")) {
            String huge = letters.repeat(50_000);
            JsonNode blocks = body(ContactsSet.Payload.SLACK, huge, huge).path("blocks");

            assertThat(blocks.size()).isBetween(3, 50);
            assertThat(blocks.findValues("text"))
                    .allMatch(text -> (text.isTextual() ? text : text.path("text"))
                                    .asText()
                                    .length()
                            <= 3000);
            assertThat(body(ContactsSet.Payload.TEAMS, huge, huge).toString().getBytes(StandardCharsets.UTF_8))
                    .hasSizeLessThan(28_000);
        }
    }

    private static JsonNode body(ContactsSet.Payload payload, String title, String message) throws IOException {
        return EventJson.MAPPER.readTree(Payloads.of(
                Notices.of("https://chat.example.org/x", title, message, Purpose.RAISED, Notices.RAISED),
                payload,
                LINK));
    }
}

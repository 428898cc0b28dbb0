package org.doseledger.notification.delivery;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Objects;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.formats.event.EventJson;
import org.jspecify.annotations.Nullable;

/** The bodies that a webhook can take. In a chat, whatever users wrote stays text: it mentions and links to nobody. */
final class Payloads {
    private static final int FORMAT = 1;

    /** Slack refuses a block of more than 3,000 characters. */
    private static final int SLACK_BLOCK = 2_950;

    /** It fits a block even when escaping makes it five times as long. */
    private static final int LONGEST_LINE = 590;

    /** Keeps a message within Slack's 50 blocks, and within Teams' 28 KB in any script. */
    private static final int MOST_CHARACTERS = 6_000;

    private static final int MOST_PARAGRAPHS = 12;

    private Payloads() {}

    static String of(Notice notice, ContactsSet.@Nullable Payload payload, String link) {
        ObjectNode body = switch (Objects.requireNonNullElse(payload, ContactsSet.Payload.STANDARD)) {
            case STANDARD -> standard(notice, link);
            case SLACK -> slack(new Letter(notice, link));
            case TEAMS -> teams(new Letter(notice, link));
        };
        return body.toString();
    }

    private static ObjectNode standard(Notice notice, String link) {
        ObjectNode alert = EventJson.MAPPER.valueToTree(notice.alert());
        alert.put("trial", notice.raised().trial())
                .put("seq", notice.raised().seq())
                .put("safety", notice.alert().kind().safety())
                .put("madeUp", notice.madeUp())
                .put("raisedAt", notice.raised().entry().recordedAt().toString())
                .put("url", link);
        return EventJson.MAPPER
                .createObjectNode()
                .put("format", FORMAT)
                .put("type", "alert." + notice.purpose().name().toLowerCase(Locale.ROOT))
                .put("timestamp", notice.owedSince().toString())
                .put("kind", alert.path("kind").asText())
                .set("data", alert);
    }

    /** Only the link is markup. The outer text is what a phone's notification shows. */
    private static ObjectNode slack(Letter letter) {
        ObjectNode message = EventJson.MAPPER
                .createObjectNode()
                .put("text", slackEscaped(cut(letter.headline(), LONGEST_LINE)))
                .put("mrkdwn", false)
                .put("unfurl_links", false);
        ArrayNode blocks = message.putArray("blocks");
        int[] words = (cut(letter.headline(), LONGEST_LINE) + "\n\n" + words(letter))
                .codePoints()
                .toArray();
        StringBuilder block = new StringBuilder();
        for (int i = 0; i < words.length; i++) {
            block.append(slackEscaped(Character.toString(words[i])));
            if (i == words.length - 1 || block.length() > SLACK_BLOCK) {
                plainText(blocks.addObject().put("type", "section").putObject("text"), block.toString());
                block.setLength(0);
            }
        }
        blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "mrkdwn")
                .put("verbatim", true)
                .put("text", "<" + slackEscaped(letter.link()) + "|Open in DoseLedger>");
        plainText(
                blocks.addObject().put("type", "context").putArray("elements").addObject(),
                slackEscaped(cut(letter.footer(), LONGEST_LINE)));
        return message;
    }

    /** An Adaptive Card. A TextBlock would read Markdown, and a TextRun does not. */
    private static ObjectNode teams(Letter letter) {
        ObjectNode message = EventJson.MAPPER.createObjectNode().put("type", "message");
        ObjectNode card = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putNull("contentUrl")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.2");
        ArrayNode body = card.putArray("body");
        run(body, cut(letter.headline(), LONGEST_LINE))
                .put("weight", "Bolder")
                .put("size", "Medium")
                .put("color", letter.notice().alert().kind().safety() ? "Attention" : "Default");
        // The last piece takes whatever is left, since each element adds to the size.
        for (String paragraph : words(letter).split("\n\n+", MOST_PARAGRAPHS)) {
            run(body, paragraph);
        }
        run(body, cut(letter.footer(), LONGEST_LINE)).put("size", "Small").put("isSubtle", true);
        card.putArray("actions")
                .addObject()
                .put("type", "Action.OpenUrl")
                .put("title", "Open in DoseLedger")
                .put("url", letter.link());
        return message;
    }

    private static ObjectNode run(ArrayNode body, String text) {
        // A card reads {{DATE(...)}} as a function, and Teams <at> as a mention. A word joiner cannot be seen.
        String inert = text.replace("{{", "{\u2060{").replaceAll("<(?=/?at\\b)", "<\u2060");
        return body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", inert);
    }

    private static void plainText(ObjectNode into, String escaped) {
        into.put("type", "plain_text").put("emoji", false).put("text", escaped);
    }

    private static String words(Letter letter) {
        return cut(String.join("\n\n", letter.paragraphs()), MOST_CHARACTERS);
    }

    private static String slackEscaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String cut(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 3)) + "...";
    }
}

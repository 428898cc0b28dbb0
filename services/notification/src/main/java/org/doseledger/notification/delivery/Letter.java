package org.doseledger.notification.delivery;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.doseledger.engine.conduct.event.AlertRaised;

/** The words of an alert, for mail and for chat. Whatever users wrote stays text, in the subject and in the HTML. */
record Letter(Notice notice, String link) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int MAX_SUBJECT_LENGTH = 200;

    String headline() {
        return (notice.madeUp() ? "[Demonstration] " : "") + "["
                + notice.raised().trial() + "] " + heading();
    }

    String subject() {
        // A line break would begin another header, and "=?" an encoded word that a mail program would decode.
        return headline()
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\s]+", " ")
                .replace("=?", "= ?")
                .codePoints()
                .limit(MAX_SUBJECT_LENGTH)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    String text() {
        List<String> parts = new ArrayList<>();
        parts.add(heading());
        parts.addAll(paragraphs());
        parts.add(action() + ": " + link);
        parts.add(footer());
        return String.join("\n\n", parts) + "\n";
    }

    String html() {
        String colour = notice.alert().kind().safety() ? "#b3261e" : "#1f4e79";
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>" + escape(subject())
                + "</title></head>\n"
                + "<body style=\"font-family:Arial,sans-serif;line-height:1.5;color:#1b1b1b;max-width:40em\">\n"
                + "<h1 style=\"font-size:1.25em;color:" + colour + "\">" + escape(heading()) + "</h1>\n"
                + paragraphs().stream()
                        .map(words -> "<p>" + escape(words) + "</p>\n")
                        .collect(Collectors.joining())
                + "<p><a href=\"" + escape(link) + "\">" + escape(action()) + "</a></p>\n"
                + "<p style=\"font-size:0.85em;color:#555\">" + escape(footer()) + "</p>\n</body></html>\n";
    }

    private String heading() {
        String prefix = switch (notice.purpose()) {
            case RAISED -> notice.alert().kind().safety() ? "Safety alert: " : "";
            case REPEATED -> "Reminder, safety alert: ";
            case ESCALATED -> "Escalated safety alert: ";
        };
        return prefix + notice.alert().title();
    }

    List<String> paragraphs() {
        AlertRaised alert = notice.alert();
        List<String> paragraphs = new ArrayList<>();
        if (notice.madeUp()) {
            paragraphs.add("This is a demonstration trial. Its patients do not exist.");
        }
        paragraphs.add(alert.message());
        alert.rules().stream()
                .filter(rule -> !alert.message().contains(rule.explanation()))
                .forEach(rule -> paragraphs.add("Rule " + rule.rule() + ": " + rule.explanation()));
        if (alert.kind().safety()) {
            paragraphs.add(
                    switch (notice.purpose()) {
                        case RAISED -> "This alert is repeated until a member of the committee acknowledges it.";
                        case REPEATED ->
                            "Nobody has acknowledged this alert yet. It is repeated until a member of the committee does.";
                        case ESCALATED ->
                            "You are told because nobody has acknowledged this alert. Please make sure that the committee has seen it.";
                    });
        }
        return paragraphs;
    }

    String action() {
        String arm = notice.alert().arm();
        return "See where " + (arm == null ? "the trial" : "arm " + arm) + " stands now";
    }

    String footer() {
        String title = notice.trialTitle().isBlank() ? "" : " (" + notice.trialTitle() + ")";
        return "Alert " + notice.alert().id() + " of trial " + notice.raised().trial() + title
                + ", raised by DoseLedger at "
                + TIME.format(notice.raised().entry().recordedAt()) + ".";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "<br>\n");
    }
}

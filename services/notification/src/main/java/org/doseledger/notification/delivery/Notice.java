package org.doseledger.notification.delivery;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.notification.alerts.Purpose;
import org.jspecify.annotations.Nullable;

/**
 * One alert, on its way to one recipient.
 *
 * @param raised the {@code alert-raised} event
 * @param webhook the one that the recipient names, if it is still among the contacts
 * @param failures of this notice so far
 * @param first whether the recipient has yet to get the alert at all
 */
record Notice(
        LedgerEvent raised,
        String trialTitle,
        boolean madeUp,
        String recipient,
        ContactsSet.@Nullable Webhook webhook,
        Purpose purpose,
        Instant owedSince,
        int failures,
        boolean first) {
    private static final int ID_LENGTH = 32;

    AlertRaised alert() {
        return (AlertRaised) raised.entry().event();
    }

    /** The same on every attempt, on every replica and after a restore, so that a receiver can drop a second copy. */
    String id(String address) {
        String round = switch (purpose) {
            case RAISED -> "";
            case REPEATED -> owedSince.toString();
            case ESCALATED -> "escalated";
        };
        String identity = String.join("\n", raised.hash(), address, round);
        return "msg_" + Chain.sha256(identity.getBytes(StandardCharsets.UTF_8)).substring(0, ID_LENGTH);
    }

    static boolean isWebhook(String recipient) {
        return recipient.startsWith("http://") || recipient.startsWith("https://");
    }

    /** The arm's page, or the trial's when the alert concerns no arm. The page leads on to the alert's question. */
    String link(String publicUrl) {
        String arm = alert().arm();
        return publicUrl + "/trials/" + segment(raised.trial()) + (arm == null ? "" : "/arms/" + segment(arm))
                + "?alert=" + segment(alert().id());
    }

    private static String segment(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

package org.doseledger.decision.contacts;

import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.state.Alert;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.wire.WebhookSeals;
import org.jspecify.annotations.Nullable;

/** Tells the pages when a trial has contacts, and its alerts reach none of them. */
@Named("reach")
@Singleton
public final class Reach {
    private final Settings.Mail mail;

    Reach(Settings settings) {
        mail = settings.mail();
    }

    /** Why nobody is told, as a sentence; null when somebody is, or when the trial has no contacts at all. */
    public @Nullable String whyNobody(TrialState trial) {
        ContactsSet contacts = trial.contacts();
        if (contacts == null || contacts.reachesNobody()) {
            return null;
        }
        Map<String, DeliveryReported.Status> latest = new HashMap<>();
        boolean filed = mail == Settings.Mail.FILED;
        for (Alert alert : trial.alerts()) {
            for (DeliveryReported receipt : alert.deliveries()) {
                String recipient = receipt.recipient();
                if (recipient != null) {
                    latest.put(recipient, receipt.outcome());
                    if (mail == Settings.Mail.UNKNOWN && contacts.emails().contains(recipient)) {
                        filed = receipt.outcome() == DeliveryReported.Status.NOT_EMAILED;
                    }
                }
            }
        }
        boolean byWebhook = contacts.webhooks().stream()
                .anyMatch(webhook ->
                        latest.get(WebhookSeals.nameOf(trial.id(), webhook.url())) != DeliveryReported.Status.GONE);
        if (byWebhook || (!contacts.emails().isEmpty() && !filed)) {
            return null;
        }
        return contacts.emails().isEmpty()
                ? "Its webhooks exist no more."
                : "No mail server is set, so mail is only written to files.";
    }
}

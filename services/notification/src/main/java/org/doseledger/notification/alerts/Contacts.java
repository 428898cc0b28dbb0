package org.doseledger.notification.alerts;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Sites;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.WebhookSeals;
import org.doseledger.notification.store.Text;
import org.doseledger.notification.store.Transaction;

/** A trial's contacts, as lists of recipients. A recipient is an e-mail address or a webhook's name. */
public record Contacts(String trial, ContactsSet set) {
    /** From the JSON that the trial's row holds. */
    public static Contacts parse(String trial, String json) {
        try {
            return new Contacts(trial, EventJson.MAPPER.readValue(json, ContactsSet.class));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The contacts of " + trial + " cannot be read", e);
        }
    }

    /** Reads them, and locks the trial: all that changes who is owed its alerts takes this lock first. */
    static Contacts lock(Transaction transaction, String trial) throws SQLException {
        return parse(
                trial,
                transaction
                        .list(
                                "select contacts from trial where id = ? for no key update",
                                row -> row.getString(1),
                                trial)
                        .get(0));
    }

    /** The webhook that goes by this name; empty for an e-mail address. */
    public Optional<ContactsSet.Webhook> webhook(String recipient) {
        return set.allWebhooks().stream()
                .filter(webhook -> nameOf(webhook).equals(recipient))
                .findFirst();
    }

    void save(Transaction transaction) throws SQLException {
        // With nobody to tell first, there is nobody to wait for.
        long escalateAfter = set.reachesNobody() ? 0 : set.escalateAfter().toSeconds();
        transaction.update(
                "update trial set contacts = ?, has_contacts = ?, remind_after_seconds = ?, escalate_after_seconds = ? where id = ?",
                Text.asciiJson(EventJson.MAPPER.valueToTree(set).toString()),
                !set.reachesNobody(),
                set.remindAfter().toSeconds(),
                further().isEmpty() ? null : escalateAfter,
                trial);
    }

    /** Who is told as soon as the alert is raised. A test goes to everybody who could be told of anything. */
    List<String> first(AlertRaised alert) {
        if (alert.kind() == AlertRaised.Kind.TEST) {
            return recipients(set.allEmails(), set.allWebhooks()).distinct().toList();
        }
        Stream<String> atSite = set.sites().stream()
                .filter(contacts -> Sites.same(contacts.site(), alert.site())
                        || alert.sites().stream().anyMatch(site -> Sites.same(contacts.site(), site)))
                .flatMap(contacts -> contacts.emails().stream());
        return Stream.concat(recipients(set.emails(), set.webhooks()), atSite)
                .distinct()
                .toList();
    }

    /** Who is told of its escalation. */
    List<String> further() {
        ContactsSet.Escalation escalation = set.escalation();
        return escalation == null
                ? List.of()
                : recipients(escalation.emails(), escalation.webhooks())
                        .distinct()
                        .toList();
    }

    String[] all(StoredAlert alert) {
        return Stream.concat(first(alert.event()).stream(), alert.escalated() ? further().stream() : Stream.empty())
                .toArray(String[]::new);
    }

    private Stream<String> recipients(List<String> emails, List<ContactsSet.Webhook> webhooks) {
        return Stream.concat(emails.stream(), webhooks.stream().map(this::nameOf));
    }

    private String nameOf(ContactsSet.Webhook webhook) {
        return WebhookSeals.nameOf(trial, webhook.url());
    }
}

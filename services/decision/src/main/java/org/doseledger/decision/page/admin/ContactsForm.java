package org.doseledger.decision.page.admin;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.doseledger.decision.page.form.Form;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** A trial's contacts as lines of text, and back. */
final class ContactsForm {
    private static final int MINUTE = 60;

    private ContactsForm() {}

    static Form filled(Form blank, @Nullable ContactsSet contacts) {
        if (contacts == null) {
            return blank;
        }
        ContactsSet.Escalation further =
                Objects.requireNonNullElse(contacts.escalation(), new ContactsSet.Escalation(List.of(), List.of()));
        return blank.with("replaces", digest(contacts))
                .with("emails", String.join("\n", contacts.emails()))
                .with("webhooks", lines(contacts.webhooks()))
                .with(
                        "sites",
                        contacts.sites().stream()
                                .map(site -> site.site() + ": " + String.join(", ", site.emails()))
                                .collect(Collectors.joining("\n")))
                .with("furtherEmails", String.join("\n", further.emails()))
                .with("furtherWebhooks", lines(further.webhooks()))
                .with("remind", minutes(contacts.remindAfterSeconds()))
                .with("escalate", minutes(contacts.escalateAfterSeconds()));
    }

    /** The form replaces the list whole, so one begun on an older list could silently drop a recipient. */
    static ContactsSet replacing(@Nullable ContactsSet present, Form form) {
        ContactsSet asked = read(form);
        if (present != null && !present.equals(asked) && !form.has("replaces", digest(present))) {
            throw Refusal.conflict(
                    "contacts-changed", "Somebody changed the contacts after you opened this page. Open it again.");
        }
        return asked;
    }

    private static String digest(ContactsSet contacts) {
        return Chain.sha256(EventJson.write(contacts).toString().getBytes(StandardCharsets.UTF_8));
    }

    private static ContactsSet read(Form form) {
        ContactsSet.Escalation further = new ContactsSet.Escalation(
                addresses(form.value("furtherEmails")), webhooks(form.value("furtherWebhooks")));
        return new ContactsSet(
                addresses(form.value("emails")),
                webhooks(form.value("webhooks")),
                form.value("sites")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(ContactsForm::site)
                        .toList(),
                further.emails().isEmpty() && further.webhooks().isEmpty() ? null : further,
                seconds(form.optionalNumber("remind", "the minutes between reminders")),
                seconds(form.optionalNumber("escalate", "the minutes until escalation")));
    }

    private static ContactsSet.SiteContacts site(String line) {
        int colon = line.lastIndexOf(':');
        if (colon < 0) {
            throw Form.invalid(
                    "Write a site's contacts as in \"North: nurse@example.org\", not " + Wording.quote(line) + ".");
        }
        return new ContactsSet.SiteContacts(line.substring(0, colon), addresses(line.substring(colon + 1)));
    }

    private static List<String> addresses(String text) {
        return Arrays.stream(text.split("[\\s,;]+"))
                .filter(address -> !address.isEmpty())
                .toList();
    }

    private static List<ContactsSet.Webhook> webhooks(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(ContactsForm::webhook)
                .toList();
    }

    /** An address, after the name of its payload if that is not the standard one. */
    private static ContactsSet.Webhook webhook(String line) {
        String[] parts = line.strip().split(":?\\s+", 2);
        for (ContactsSet.Payload payload : ContactsSet.Payload.values()) {
            if (parts.length == 2 && payload.name().equalsIgnoreCase(parts[0])) {
                return new ContactsSet.Webhook(parts[1], payload, null);
            }
        }
        return new ContactsSet.Webhook(line);
    }

    private static String lines(List<ContactsSet.Webhook> webhooks) {
        return webhooks.stream()
                .map(webhook -> webhook.payload() == null
                        ? webhook.url()
                        : Words.kebab(webhook.payload()) + " " + webhook.url())
                .collect(Collectors.joining("\n"));
    }

    private static @Nullable Integer minutes(@Nullable Integer seconds) {
        return seconds == null ? null : Math.max(1, seconds / MINUTE);
    }

    private static @Nullable Integer seconds(@Nullable Integer minutes) {
        return minutes == null ? null : (int) Math.max(0, Math.min(Integer.MAX_VALUE, (long) minutes * MINUTE));
    }
}

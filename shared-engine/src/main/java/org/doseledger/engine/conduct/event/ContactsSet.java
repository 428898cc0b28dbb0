package org.doseledger.engine.conduct.event;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is alerted from now on.
 *
 * @param sites who else is told of an alert that concerns a site's own patients
 * @param escalation who is told when nobody acknowledges a safety alert; null for nobody further
 * @param remindAfterSeconds how often such an alert is repeated; null for the default
 * @param escalateAfterSeconds when it is escalated; null for the default
 */
public record ContactsSet(
        List<String> emails,
        List<Webhook> webhooks,
        List<SiteContacts> sites,
        @Nullable Escalation escalation,
        @Nullable Integer remindAfterSeconds,
        @Nullable Integer escalateAfterSeconds)
        implements Event, Request {
    private static final int MAX_EMAIL_LENGTH = 254;
    private static final Pattern EMAIL = Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]+@[A-Za-z0-9][A-Za-z0-9.-]*");

    public ContactsSet {
        emails = addresses(emails);
        webhooks = Fields.list(webhooks, "webhooks");
        sites = Fields.list(sites, "sites");
        Fields.positive(remindAfterSeconds, "remindAfterSeconds");
        Fields.positive(escalateAfterSeconds, "escalateAfterSeconds");
    }

    public Duration remindAfter() {
        return remindAfterSeconds == null ? Duration.ofHours(1) : Duration.ofSeconds(remindAfterSeconds);
    }

    public Duration escalateAfter() {
        return escalateAfterSeconds == null ? Duration.ofHours(4) : Duration.ofSeconds(escalateAfterSeconds);
    }

    /** Whether an alert would at first reach nobody. */
    public boolean reachesNobody() {
        return emails.isEmpty() && webhooks.isEmpty();
    }

    public List<Webhook> allWebhooks() {
        return escalation == null
                ? webhooks
                : Stream.concat(webhooks.stream(), escalation.webhooks().stream())
                        .toList();
    }

    private static List<String> addresses(List<String> emails) {
        List<String> addresses = Fields.list(emails, "emails").stream()
                .map(email -> Fields.text(email, "emails"))
                .toList();
        for (String address : addresses) {
            if (address.length() > MAX_EMAIL_LENGTH || !EMAIL.matcher(address).matches()) {
                throw Fields.invalid("emails", "holds '" + address + "', which is not an e-mail address");
            }
        }
        return addresses;
    }

    @Override
    public EventType eventType() {
        return EventType.CONTACTS_SET;
    }

    /** An address that alerts are posted to. It may hold no password, because the ledger keeps no secrets. */
    public record Webhook(String url) {
        public Webhook {
            url = Fields.text(url, "url");
            try {
                URI uri = new URI(url);
                boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
                if (!web || uri.getHost() == null || uri.getRawUserInfo() != null) {
                    throw Fields.invalid("url", "must be an http or https address, with no user or password in it");
                }
                if (!uri.toASCIIString().equals(url)) {
                    throw Fields.invalid("url", "must be in ASCII: write other characters with percent signs");
                }
            } catch (URISyntaxException e) {
                throw Fields.invalid("url", "is not an address: " + e.getReason());
            }
        }
    }

    /** The contacts of one site. */
    public record SiteContacts(String site, List<String> emails) {
        public SiteContacts {
            site = Fields.name(site, "site");
            emails = addresses(emails);
        }
    }

    /** The further contacts. */
    public record Escalation(List<String> emails, List<Webhook> webhooks) {
        public Escalation {
            emails = addresses(emails);
            webhooks = Fields.list(webhooks, "webhooks");
        }
    }
}

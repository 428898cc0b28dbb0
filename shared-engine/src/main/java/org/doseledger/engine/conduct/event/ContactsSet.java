package org.doseledger.engine.conduct.event;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;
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

    private static final Pattern DELIVERABLE = Pattern.compile(
            "(?=[^@]{1,64}@)[^.@]+(\\.[^.@]+)*@(?!.*(\\.-|-\\.|-$))[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63})*");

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

    /** The same contacts, with each webhook replaced. */
    public ContactsSet withWebhooks(UnaryOperator<Webhook> change) {
        return new ContactsSet(
                emails,
                webhooks.stream().map(change).toList(),
                sites,
                escalation == null
                        ? null
                        : new Escalation(
                                escalation.emails(),
                                escalation.webhooks().stream().map(change).toList()),
                remindAfterSeconds,
                escalateAfterSeconds);
    }

    public List<String> allEmails() {
        return Stream.of(
                        emails.stream(),
                        sites.stream().flatMap(site -> site.emails().stream()),
                        Stream.ofNullable(escalation).flatMap(further -> further.emails().stream()))
                .flatMap(addresses -> addresses)
                .distinct()
                .toList();
    }

    /**
     * Checks a new list for addresses that no mail server would take (RFC 5321, section 4.1.2). The constructor does not,
     * because ledgers hold such addresses.
     *
     * @throws Refusal naming the first
     */
    public void requireDeliverable() {
        for (String address : allEmails()) {
            if (!DELIVERABLE.matcher(address).matches()) {
                throw Fields.invalid(
                        "emails",
                        "holds '" + address
                                + "', which mail can never reach: look for a stray dot or hyphen, or a part that is too long");
            }
        }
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

    /** The shape of what a webhook is sent. */
    public enum Payload {
        STANDARD,
        SLACK,
        TEAMS
    }

    /**
     * An address that alerts are posted to.
     *
     * @param url the address; once it is sealed, a name that keeps only its host
     * @param payload null for the standard one
     * @param sealed the address, encrypted, because whoever knows it can post there
     */
    public record Webhook(
            String url,
            @Since(Edition.V1_1) @Nullable Payload payload,
            @Since(Edition.V1_1) @Nullable String sealed) {
        public Webhook(String url) {
            this(url, null, null);
        }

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

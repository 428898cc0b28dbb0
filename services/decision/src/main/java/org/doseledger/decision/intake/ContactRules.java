package org.doseledger.decision.intake;

import java.net.URI;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookHosts;
import org.doseledger.formats.wire.WebhookSeals;

/** What is asked of new contacts, beyond what every ledger's contacts meet. */
record ContactRules(WebhookHosts hosts, MasterKey key) {
    /**
     * The contacts as the ledger is to hold them, with their webhooks' addresses sealed.
     *
     * @throws Refusal when an alert could never reach one of them
     */
    ContactsSet admit(ContactsSet asked, String trial, TrialState state, Context context) {
        if (context.edition() != Edition.CURRENT) {
            // An earlier release accepted it, and it is being decided again after a restore, to the same hashes.
            return asked;
        }
        WebhookSeals seals = new WebhookSeals(key, trial);
        ContactsSet sealed = seals.seal(asked);
        if (context.actor().equals(Resealing.AUTHOR)) {
            ContactsSet present = state.contacts();
            if (present == null
                    || present.equals(sealed)
                    || !seals.open(present).equals(seals.open(sealed))) {
                throw Refusal.conflict("contacts-changed", "The contacts have been set again meanwhile.");
            }
            return sealed;
        }
        asked.requireDeliverable();
        for (ContactsSet.Webhook webhook : seals.open(sealed).allWebhooks()) {
            URI url = URI.create(webhook.url());
            if (!hosts.allows(url)) {
                throw Refusal.malformed(
                        "webhook-host-not-listed",
                        "Webhooks cannot go to " + url.getAuthority()
                                + ", which DOSELEDGER_WEBHOOK_HOSTS does not list.");
            }
        }
        return sealed;
    }
}

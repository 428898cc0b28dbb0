package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.UUID;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.States;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.MasterKey;
import org.doseledger.formats.wire.WebhookSeals;

/** Seals webhooks' addresses anew once the master key is rotated, so that dropping the old key silences none. */
@Singleton
public final class Resealing {
    static final Actor AUTHOR = new Actor(Actor.SYSTEM.id(), Actor.SYSTEM.name(), Set.of(Role.ADMIN), null);

    private final MasterKey key;
    private final Ledger ledger;
    private final States states;
    private final Publisher publisher;

    Resealing(Settings settings, Ledger ledger, States states, Publisher publisher) {
        this.key = settings.masterKey();
        this.ledger = ledger;
        this.states = states;
        this.publisher = publisher;
    }

    public void submit() {
        if (!key.isRotating()) {
            return;
        }
        for (String trial : ledger.trials()) {
            try {
                ContactsSet present =
                        states.at(trial, ledger.head(trial)).state().contacts();
                if (present != null && present.allWebhooks().stream().anyMatch(webhook -> webhook.sealed() != null)) {
                    ContactsSet renewed = new WebhookSeals(key, trial).seal(present);
                    if (!renewed.equals(present)) {
                        publisher.send(new Envelope(
                                UUID.randomUUID().toString(),
                                trial,
                                Envelope.DECISION,
                                AUTHOR,
                                EventJson.write(renewed)));
                    }
                }
            } catch (Refusal | NotSent e) {
                Log.errorf(
                        "The webhooks of trial %s are not sealed under the newest master key: %s",
                        trial, e.getMessage());
            }
        }
    }
}

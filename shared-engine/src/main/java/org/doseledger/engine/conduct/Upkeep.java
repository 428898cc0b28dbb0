package org.doseledger.engine.conduct;

import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.ContactsTested;
import org.doseledger.engine.conduct.event.IntakeStalled;
import org.doseledger.engine.conduct.event.Refusal;

/** Alerts about the ways in and out of a trial, which change nothing clinical. */
final class Upkeep {
    private Upkeep() {}

    static void test(Draft draft, ContactsTested test) {
        ContactsSet contacts = draft.state().contacts();
        if (contacts == null
                || (contacts.allEmails().isEmpty() && contacts.allWebhooks().isEmpty())) {
            throw Refusal.conflict("no-contacts", "The trial has no contacts to test. Set some first.");
        }
        draft.accept(test);
        draft.alert(
                AlertRaised.Kind.TEST,
                null,
                "Test alert",
                draft.actor().name()
                        + " is checking that this trial's alerts reach you. Nothing has happened, and you need do nothing.");
    }

    static void stall(Draft draft, IntakeStalled stall) {
        draft.accept(stall);
        draft.alert(
                AlertRaised.Kind.INTAKE_STALLED,
                null,
                "Reports from outside systems are held up",
                "Reports that outside systems sent to this trial have not been recorded, and a DLT may be among them."
                        + " The dose on offer does not take them into account: ask the sites before the next patient is dosed."
                        + " The pages and the API still record. For the operator: a producer has left a transaction open at offset "
                        + stall.offset() + " of partition " + stall.partition() + ".");
    }
}

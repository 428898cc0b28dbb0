package org.doseledger.engine.conduct.state;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.conduct.event.AlertAcknowledged;
import org.doseledger.engine.conduct.event.ContactsSet;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.FollowUpOverdue;
import org.jspecify.annotations.Nullable;

/** A trial's alerts, whom they go to, and the missed visits that have had theirs. */
record AlertLog(
        List<Alert> alerts,
        Set<FollowUpOverdue.Visit> overdue,
        @Nullable ContactsSet contacts) {
    static final AlertLog EMPTY = new AlertLog(List.of(), Set.of(), null);

    AlertLog raised(Entry entry) {
        return new AlertLog(Lists.plus(alerts, new Alert(entry, null, List.of())), overdue, contacts);
    }

    AlertLog acknowledged(Entry entry, AlertAcknowledged event) {
        return onAlert(event.alert(), alert -> new Alert(alert.raised(), entry, alert.deliveries()));
    }

    AlertLog delivered(DeliveryReported receipt) {
        return onAlert(receipt.alert(), alert -> alert.with(receipt));
    }

    AlertLog to(ContactsSet newContacts) {
        return new AlertLog(alerts, overdue, newContacts);
    }

    AlertLog missed(FollowUpOverdue late) {
        return new AlertLog(
                alerts,
                Stream.concat(overdue.stream(), late.visits().stream()).collect(Collectors.toUnmodifiableSet()),
                contacts);
    }

    private AlertLog onAlert(String id, UnaryOperator<Alert> change) {
        return new AlertLog(Lists.update(alerts, alert -> alert.event().id().equals(id), change), overdue, contacts);
    }
}

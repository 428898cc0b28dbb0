package org.doseledger.decision.page.past;

import java.util.List;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.formats.event.LedgerEvent;

/** A trial's whole past, ready for the questions that pages ask of it. */
public record Chronicle(List<LedgerEvent> events, History history, Trail sentences) {
    static final Chronicle EMPTY = new Chronicle(List.of(), new History(List.of()), Trail.empty());

    /** The chronicle of a ledger. Where that goes on from this one's, only its new events are worked through. */
    Chronicle of(List<LedgerEvent> ledger) {
        int known = events.size();
        if (known > ledger.size()
                || (known > 0 && !hash(known).equals(ledger.get(known - 1).hash()))) {
            return EMPTY.of(ledger);
        }
        List<Entry> later = ledger.subList(known, ledger.size()).stream()
                .map(LedgerEvent::entry)
                .toList();
        return later.isEmpty() ? this : new Chronicle(ledger, history.followedBy(later), sentences.followedBy(later));
    }

    public List<Trail.Line> trail() {
        return sentences.lines();
    }

    public Entry entry(long seq) {
        return history.entries().get((int) seq - 1);
    }

    public String hash(long seq) {
        return events.get((int) seq - 1).hash();
    }

    /** The last event that was recorded together with this one. */
    public long endOfDecision(long seq) {
        long end = seq;
        while (end < events.size() && entry(end + 1).cause() == entry(seq).cause()) {
            end++;
        }
        return end;
    }
}

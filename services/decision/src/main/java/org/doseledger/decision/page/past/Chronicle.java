package org.doseledger.decision.page.past;

import java.util.List;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.formats.event.LedgerEvent;

/** A trial's whole past, ready for the questions that pages ask of it. */
public record Chronicle(List<LedgerEvent> events, History history, List<Trail.Line> trail) {
    public static Chronicle of(List<LedgerEvent> events) {
        History history = new History(events.stream().map(LedgerEvent::entry).toList());
        return new Chronicle(events, history, Trail.of(history.entries()));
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

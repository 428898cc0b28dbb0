package org.doseledger.formats.imports;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.doseledger.engine.conduct.event.Admission;
import org.doseledger.engine.conduct.event.DataImported;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.Event;
import org.doseledger.engine.conduct.event.EventCorrected;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.PatientFact;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.formats.text.PatientIds;
import org.jspecify.annotations.Nullable;

/** Tells what was entered live, by a person or a connected system, from what earlier imports brought. */
final class Provenance {
    private final Set<Long> live = new HashSet<>();
    private final Set<String> everImported = new HashSet<>();
    private final Map<String, List<Undone>> undone = new HashMap<>();

    /** A value that event {@code by} retracted or replaced. */
    private record Undone(PatientFact fact, long by) {}

    Provenance(List<Entry> ledger) {
        Map<Long, PatientFact> facts = new HashMap<>();
        long lastImport = 0;
        for (Entry entry : ledger) {
            Event event = entry.event();
            lastImport = event instanceof DataImported ? entry.seq() : lastImport;
            boolean imported = entry.cause() == lastImport;
            if (event instanceof PatientFact fact) {
                facts.put(entry.seq(), fact);
                touch(entry.seq(), imported);
                if (imported) {
                    everImported.add(PatientIds.folded(fact.patient()));
                }
            } else if (event instanceof EventCorrected correction) {
                PatientFact was = requireNonNull(facts.get(correction.seq()));
                PatientFact now = was.corrected(correction);
                facts.put(correction.seq(), now);
                touch(correction.seq(), imported);
                if (!imported && !(was instanceof Admission) && !was.date().equals(now.date())) {
                    undo(was, entry);
                }
            } else if (event instanceof EventRetracted retraction && !imported) {
                undo(requireNonNull(facts.get(retraction.seq())), entry);
            }
        }
    }

    /** Whether the fact was entered, or last corrected, outside any import. */
    boolean isLive(Fact fact) {
        return live.contains(fact.seq());
    }

    /** Whether an earlier import brought anything about this patient. */
    boolean wasImported(String patient) {
        return everImported.contains(PatientIds.folded(patient));
    }

    /** The event, outside any import, that retracted or redated such a fact: on this date, or on any when it is null. */
    Optional<Long> undoneBy(String patient, Class<? extends PatientFact> kind, @Nullable LocalDate date) {
        return undone.getOrDefault(PatientIds.folded(patient), List.of()).stream()
                .filter(each -> kind.isInstance(each.fact())
                        && (date == null || date.equals(each.fact().date())))
                .map(Undone::by)
                .max(Comparator.naturalOrder());
    }

    private void touch(long seq, boolean imported) {
        if (imported) {
            live.remove(seq);
        } else {
            live.add(seq);
        }
    }

    private void undo(PatientFact fact, Entry by) {
        undone.computeIfAbsent(PatientIds.folded(fact.patient()), none -> new ArrayList<>())
                .add(new Undone(fact, by.seq()));
    }
}

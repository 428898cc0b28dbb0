package org.doseledger.formats.bundle;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.ConcernOpened;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.sheet.CsvText;
import org.jspecify.annotations.Nullable;

/** The trail and the decisions as tables that people open in a spreadsheet. */
final class BundleTables {
    /** Without it, Excel would not read the file as UTF-8. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private BundleTables() {}

    static String trail(List<LedgerEvent> events, List<Trail.Line> trail) {
        CsvText csv =
                table("seq", "recorded_at", "author", "type", "arm", "patient", "site", "what", "revised_by", "hash");
        for (Trail.Line line : trail) {
            row(
                    csv,
                    line.seq(),
                    line.recordedAt(),
                    line.actor(),
                    line.type(),
                    line.arm(),
                    line.patient(),
                    line.site(),
                    line.sentence(),
                    line.revisedBy(),
                    events.get((int) line.seq() - 1).hash());
        }
        return BYTE_ORDER_MARK + csv;
    }

    static String decisions(List<Entry> entries, List<Trail.Line> trail) {
        CsvText csv = table(
                "seq",
                "recorded_at",
                "author",
                "arm",
                "what",
                "dose",
                "based_on",
                "design_version",
                "meaning",
                "reasons");
        for (Entry entry : entries) {
            String what = trail.get((int) entry.seq() - 1).sentence();
            if (entry.event() instanceof DoseRecommended it) {
                String reasons = Stream.concat(
                                it.recommendation().reasons().stream(), it.recommendation().warnings().stream())
                        .collect(Collectors.joining(" "));
                row(
                        csv,
                        entry.seq(),
                        entry.recordedAt(),
                        "Engine " + it.engine(),
                        it.arm(),
                        what,
                        it.recommendation().dose(),
                        it.saw(),
                        it.designVersion(),
                        null,
                        reasons);
            } else if (entry.event() instanceof CommitteeDecided it) {
                int version = ((DoseRecommended)
                                entries.get((int) it.recommendation() - 1).event())
                        .designVersion();
                row(
                        csv,
                        entry.seq(),
                        entry.recordedAt(),
                        entry.actor().name(),
                        it.arm(),
                        what,
                        it.dose(),
                        it.recommendation(),
                        version,
                        it.meaning(),
                        it.reason());
            }
        }
        return BYTE_ORDER_MARK + csv;
    }

    /** Each concern, and the decision that answered it if one has. */
    static String concerns(List<Entry> entries, List<Trail.Line> trail) {
        CsvText csv = table("seq", "recorded_at", "arm", "concern", "kind", "patient", "what", "answered_by", "answer");
        List<Entry> decisions = entries.stream()
                .filter(entry -> entry.event() instanceof CommitteeDecided it
                        && !it.concerns().isEmpty())
                .toList();
        Map<String, AlertRaised> alerts = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.event() instanceof AlertRaised alert) {
                alerts.put(alert.id(), alert);
            } else if (entry.event() instanceof ConcernOpened concern) {
                Optional<Long> answer = decisions.stream()
                        .filter(each -> each.event() instanceof CommitteeDecided it
                                && it.arm().equals(concern.arm())
                                && it.concerns().contains(concern.id()))
                        .map(Entry::seq)
                        .findFirst();
                row(
                        csv,
                        entry.seq(),
                        entry.recordedAt(),
                        concern.arm(),
                        concern.id(),
                        Words.kebab(concern.kind()),
                        concern.patient(),
                        requireNonNull(alerts.get(concern.id())).message(),
                        answer.orElse(null),
                        answer.map(seq -> trail.get(seq.intValue() - 1).sentence())
                                .orElse(null));
            }
        }
        return BYTE_ORDER_MARK + csv;
    }

    private static CsvText table(String... header) {
        return new CsvText().row(List.of(header));
    }

    private static void row(CsvText csv, @Nullable Object... cells) {
        csv.row(Arrays.asList(cells));
    }
}

package org.doseledger.formats.bundle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.doseledger.engine.audit.Replay;
import org.doseledger.engine.conduct.event.AlertRaised;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.EventTypes;
import org.doseledger.formats.event.Chain;
import org.doseledger.formats.event.LedgerEvent;
import org.doseledger.formats.event.Link;
import org.jspecify.annotations.Nullable;

/**
 * Writes a ledger anew from its submissions, to see whether that gives the same text. If so, every link holds and every
 * decision replays, and the recommendations, which are most of the text, never had to be parsed. If not, it is for a
 * {@link LedgerCheck} to say why, or that the lines were only laid out anew.
 */
final class Rewriting {
    private static final String RECOMMENDATION =
            "\"type\":\"" + EventTypes.of(DoseRecommended.class) + "\",\"hash\":\"";
    private static final int HASH_AND_END = Chain.START.length() + "\"}".length();
    private static final int BATCH_CHARACTERS = 256 << 10;
    private static final int BATCHES_BEHIND = 4;
    private static final int MOST_CHARACTERS_OF_ONE_DECISION = 32 << 20;

    private final Replay replay = new Replay();
    private final List<LedgerEvent> parsed = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    /** The writing and comparing is done on other threads, a bounded way behind. */
    private final Queue<CompletableFuture<Boolean>> behind = new ArrayDeque<>();

    private List<BooleanSupplier> batch = new ArrayList<>();
    private int characters;
    private String head = Chain.START;
    private String lastLine = "";
    private @Nullable String trial;
    private long recommendations;
    private long alerts;
    private boolean same = true;

    private Rewriting() {}

    /** The check as it would end, if the events are written just as this release would write them. */
    static Optional<LedgerCheck> of(Path bundle) {
        Rewriting rewriting = new Rewriting();
        try (BundleReader files = new BundleReader(bundle)) {
            files.readEvents(rewriting::accept);
            return rewriting.finish();
        } catch (IOException | RuntimeException anyFault) {
            return Optional.empty();
        }
    }

    private boolean accept(String line) {
        if (!line.startsWith(RECOMMENDATION, line.length() - HASH_AND_END - RECOMMENDATION.length())) {
            LedgerEvent event = LedgerEvent.parse(line);
            if (event.entry().cause() == event.seq() && !lines.isEmpty()) {
                redoDecision();
            }
            parsed.add(event);
        }
        lines.add(line);
        characters += line.length();
        same &= characters < MOST_CHARACTERS_OF_ONE_DECISION;
        return same;
    }

    private Optional<LedgerCheck> finish() {
        redoDecision();
        compareBatch(0);
        return Link.read(lastLine).filter(last -> same).map(last -> new LedgerCheck(last, recommendations, alerts));
    }

    private void redoDecision() {
        LedgerEvent first = parsed.get(0);
        String ofTrial = Objects.requireNonNullElse(trial, first.trial());
        String previous = head;
        List<String> given = List.copyOf(lines);
        List<Entry> entries =
                replay.redo(parsed.stream().map(LedgerEvent::entry).toList(), first.engine());
        batch.add(() -> Chain.link(ofTrial, first.submission(), first.engine(), previous, entries).stream()
                .map(LedgerEvent::line)
                .toList()
                .equals(given));
        for (Entry entry : entries) {
            recommendations += entry.event() instanceof DoseRecommended ? 1 : 0;
            alerts += entry.event() instanceof AlertRaised ? 1 : 0;
        }
        trial = ofTrial;
        lastLine = given.get(given.size() - 1);
        // The hash as the line states it, which the comparison above proves.
        head = lastLine.substring(lastLine.length() - HASH_AND_END).substring(0, Chain.START.length());
        parsed.clear();
        lines.clear();
        if (characters > BATCH_CHARACTERS) {
            compareBatch(BATCHES_BEHIND);
        }
    }

    private void compareBatch(int leaving) {
        List<BooleanSupplier> comparisons = batch;
        behind.add(CompletableFuture.supplyAsync(() -> comparisons.stream().allMatch(BooleanSupplier::getAsBoolean)));
        batch = new ArrayList<>();
        characters = 0;
        while (behind.size() > leaving) {
            same &= behind.remove().join();
        }
    }
}

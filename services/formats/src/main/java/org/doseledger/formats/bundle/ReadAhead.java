package org.doseledger.formats.bundle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/** Inspects lines on other threads, a bounded way ahead, and hands them to a check in their order. */
final class ReadAhead {
    private static final int BATCH_CHARACTERS = 256 << 10;
    private static final int BATCHES_AHEAD = Math.min(8, Runtime.getRuntime().availableProcessors());

    private final LedgerCheck check;
    private final Queue<CompletableFuture<List<Inspection>>> ahead = new ArrayDeque<>();
    private List<String> batch = new ArrayList<>();
    private int characters;
    private boolean going = true;

    ReadAhead(LedgerCheck check) {
        this.check = check;
    }

    /** False once the chain is known to be broken. */
    boolean accept(String line) {
        batch.add(line);
        characters += line.length();
        if (characters > BATCH_CHARACTERS) {
            advance(BATCHES_AHEAD);
        }
        return going;
    }

    /** Checks what is left. */
    void finish() {
        advance(0);
    }

    private void advance(int leaving) {
        List<String> lines = batch;
        ahead.add(CompletableFuture.supplyAsync(
                () -> lines.stream().map(Inspection::of).toList()));
        batch = new ArrayList<>();
        characters = 0;
        while (going && ahead.size() > leaving) {
            // Should the check throw, it is given nothing more.
            going = false;
            going = ahead.remove().join().stream().allMatch(check::accept);
        }
    }
}

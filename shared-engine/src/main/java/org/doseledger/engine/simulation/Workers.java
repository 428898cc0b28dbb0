package org.doseledger.engine.simulation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Shares trials among threads, a batch at a time. A trial's patients depend on its number alone and all totals are whole
 * numbers, so who ran which trial cannot show in the results.
 */
final class Workers {
    /** A few milliseconds of work, which is how soon a cancellation is heeded. */
    private static final long FITS_A_BATCH = 10_000;

    private final List<Scenario> scenarios;
    private final SimulationOptions options;
    private final Progress progress;
    private final Function<Scenario, Study> studies;
    private final int batchSize;
    private final int batchesAScenario;
    private final AtomicLong nextBatch = new AtomicLong();
    private final Map<Integer, Totals> totals = new HashMap<>();
    private long done;
    private volatile boolean stopped;

    Workers(
            List<Scenario> scenarios,
            SimulationOptions options,
            long fitsATrial,
            Progress progress,
            Function<Scenario, Study> studies) {
        this.scenarios = scenarios;
        this.options = options;
        this.progress = progress;
        this.studies = studies;
        batchSize = (int) Math.max(1, FITS_A_BATCH / fitsATrial);
        batchesAScenario = (options.trials() - 1) / batchSize + 1;
    }

    List<ScenarioResult> run() {
        ExecutorService pool = Executors.newFixedThreadPool(options.threads(), task -> new Thread(task, "simulation"));
        try {
            List<Callable<Object>> tasks = Collections.nCopies(options.threads(), Executors.callable(this::work));
            for (Future<Object> worker : pool.invokeAll(tasks)) {
                worker.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stopped = true;
        } catch (ExecutionException e) {
            throw new IllegalStateException("The simulation failed: " + e.getCause(), e.getCause());
        } finally {
            pool.shutdownNow();
        }
        if (stopped) {
            throw new CancellationException("The simulation was cancelled");
        }
        return IntStream.range(0, scenarios.size())
                .mapToObj(i ->
                        requireNonNull(totals.get(i)).result(scenarios.get(i).name(), options))
                .toList();
    }

    private void work() {
        try {
            long batch = nextBatch.getAndIncrement();
            while (!stopped && batch < (long) batchesAScenario * scenarios.size()) {
                int scenario = (int) (batch / batchesAScenario);
                Study study = studies.apply(scenarios.get(scenario));
                for (; !stopped && batch / batchesAScenario == scenario; batch = nextBatch.getAndIncrement()) {
                    int first = (int) (batch % batchesAScenario) * batchSize;
                    int end = Math.min(options.trials(), first + batchSize);
                    for (int trial = first; trial < end; trial++) {
                        study.run(VirtualPatients.ofTrial(options.seed(), trial));
                    }
                    advance(end - first);
                }
                collect(scenario, study.totals());
            }
        } catch (RuntimeException e) {
            stopped = true;
            throw e;
        }
    }

    private synchronized void advance(int trials) {
        done += trials;
        if (!stopped && !progress.advanced(done, (long) options.trials() * scenarios.size())) {
            stopped = true;
        }
    }

    private synchronized void collect(int scenario, Totals part) {
        totals.merge(scenario, part, Totals::plus);
    }
}

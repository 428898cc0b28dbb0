package org.doseledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.doseledger.standalone.part.CannotStart;
import org.doseledger.standalone.part.Part;
import org.doseledger.system.harness.Deployment;
import org.doseledger.system.harness.Webhooks;

/** Carries out a plan while the writers write. Everything is whole again when it ends. */
final class Round {
    private static final int DUPLICATES = 20;
    private static final int MOST_STARTS = 30;

    /** Each fault as it began, for whoever has to explain a failure. */
    final List<String> diary = new CopyOnWriteArrayList<>();

    private final Cluster cluster;
    private final Writers writers;
    private final Outsider outsider;
    private final long startNanos = System.nanoTime();

    Round(Cluster cluster, Writers writers, Outsider outsider) {
        this.cluster = cluster;
        this.writers = writers;
        this.outsider = outsider;
    }

    void run(Plan plan) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Future<?>> clients = IntStream.range(0, Writers.COUNT)
                    .<Future<?>>mapToObj(client -> threads.submit(() -> writers.write(client, plan.seed())))
                    .toList();
            for (Future<Void> lane :
                    threads.invokeAll(plan.lanes().stream().map(this::lane).toList())) {
                lane.get();
            }
            writers.stop();
            for (Future<?> client : clients) {
                client.get();
            }
        } finally {
            writers.stop();
            threads.shutdownNow();
            Files.write(cluster.deployment.folder.resolve("faults.txt"), diary);
        }
        outsider.followMarkers();
        cluster.services().forEach(Round::assertAlive);
    }

    private Callable<Void> lane(List<Plan.Step> steps) {
        return () -> {
            for (Plan.Step step : steps) {
                TimeUnit.NANOSECONDS.sleep(startNanos + step.at().toNanos() - System.nanoTime());
                diary.add(Instant.now() + " " + step);
                inflict(step);
            }
            return null;
        };
    }

    private void inflict(Plan.Step step) throws InterruptedException {
        String trial = writers.trials.get(writers.trials.size() - 1);
        switch (step.fault()) {
            case KILL_DECISION -> kill(cluster.decisions, step);
            case KILL_NOTIFICATION -> kill(cluster.notifications, step);
            case KILL_BROKER -> kill(cluster.brokers, step);
            case KILL_DATABASE -> kill(List.of(cluster.database), step);
            case FREEZE_DECISION -> freeze(cluster.decisions, step);
            case FREEZE_NOTIFICATION -> freeze(cluster.notifications, step);
            case FREEZE_BROKER -> freeze(cluster.brokers, step);
            case RESTART_DATABASE -> during(step, cluster.database::stop, () -> revive(cluster.database));
            case CUT_DATABASE, CUT_DATABASE_FOR_LONG ->
                during(step, cluster.databaseCable::cut, cluster.databaseCable::mend);
            case FAIL_MAIL -> during(step, cluster.mailCable::cut, cluster.mailCable::mend);
            case FAIL_WEBHOOK -> during(step, () -> writers.hook.answer(500), () -> writers.hook.answer(204));
            case HANG_WEBHOOK -> during(step, () -> writers.hook.answer(Webhooks.HANG), () -> writers.hook.answer(204));
            case BUSY_WEBHOOK -> during(step, () -> writers.hook.busyFor(3), () -> writers.hook.answer(204));
            case OPEN_TRANSACTION -> outsider.leaveTransactionOpen(trial, step.lasts());
            case DUPLICATE_RECORDS -> outsider.duplicate(DUPLICATES, step.choice());
            case UNSIGNED_RECORD -> outsider.unsigned(trial, step.choice());
            case OVERSIZED_RECORD -> outsider.oversized(trial);
            case UNREADABLE_RECORD -> outsider.unreadable(trial, step.choice());
        }
    }

    private static void kill(List<Part> parts, Plan.Step step) throws InterruptedException {
        Part part = pick(parts, step);
        during(
                step,
                () -> {
                    part.signal("KILL");
                    part.stop();
                },
                () -> revive(part));
    }

    private static void freeze(List<Part> parts, Plan.Step step) throws InterruptedException {
        Part part = pick(parts, step);
        during(step, () -> part.signal("STOP"), () -> part.signal("CONT"));
    }

    private static Part pick(List<Part> parts, Plan.Step step) {
        Part part = parts.get(step.choice() % parts.size());
        assertAlive(part);
        return part;
    }

    private static void assertAlive(Part part) {
        assertThat(part.running())
                .as("%s has not died of another's fault: see %s", part.name(), part.log())
                .isTrue();
    }

    private static void during(Plan.Step step, Runnable begin, Runnable end) throws InterruptedException {
        begin.run();
        Thread.sleep(step.lasts().toMillis());
        end.run();
    }

    /** As a supervisor would: a part may refuse to start while what it needs is down. */
    private static void revive(Part part) {
        for (int starts = 1; ; starts++) {
            try {
                Deployment.start(List.of(part));
                return;
            } catch (CannotStart e) {
                if (starts == MOST_STARTS) {
                    throw e;
                }
                part.stop();
                LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            }
        }
    }
}

package org.doseledger.decision.simulation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.doseledger.decision.account.Account;
import org.jspecify.annotations.Nullable;

/** The jobs' table, through which any replica can show a job or cancel it. */
@ApplicationScoped
@Transactional
public class Jobs {
    private static final int KEPT_FOR_EACH = 20;
    private static final Duration SILENCE = Duration.ofSeconds(30);

    /** So that a job that ends its process cannot go on doing so. */
    private static final int MOST_RESTARTS = 3;

    private static final List<Job.State> ACTIVE = List.of(Job.State.WAITING, Job.State.RUNNING);

    private final String runner = UUID.randomUUID().toString();

    private final Clock clock;

    Jobs(Clock clock) {
        this.clock = clock;
    }

    /** Newest first. */
    public List<Job> of(Account owner) {
        return rows(owner).stream().map(Jobs::job).toList();
    }

    public Optional<Job> find(Account owner, UUID id) {
        return JobRow.<JobRow>find("id = ?1 and owner = ?2", id.toString(), owner.id())
                .singleResultOptional()
                .map(Jobs::job);
    }

    public void cancel(Job job) {
        JobRow.update("state = ?1 where id = ?2 and state in ?3", Job.State.CANCELLED, job.id(), ACTIVE);
    }

    void add(UUID id, Account owner, SimulationRequest request) {
        rows(owner).stream().skip(KEPT_FOR_EACH - 1L).forEach(JobRow::delete);
        JobRow row = new JobRow();
        row.id = id.toString();
        row.owner = owner.id();
        row.runner = runner;
        row.title = request.title();
        row.design = request.design();
        row.scenarios = request.scenarios();
        row.arm = request.arm();
        row.trials = request.trials();
        row.seed = request.seed();
        row.conduct = request.conduct();
        row.state = Job.State.WAITING;
        row.askedAt = clock.instant();
        row.touchedAt = row.askedAt;
        row.persist();
    }

    long activeHere() {
        return JobRow.count("runner = ?1 and state in ?2", runner, ACTIVE);
    }

    /** Shows that this process still has its jobs. */
    void touch() {
        JobRow.update("touchedAt = ?1 where runner = ?2 and state in ?3", clock.instant(), runner, ACTIVE);
    }

    /** Lets another process take this one's jobs at once. */
    void release() {
        JobRow.update("touchedAt = ?1, runner = '' where runner = ?2 and state in ?3", Instant.EPOCH, runner, ACTIVE);
    }

    /** Takes the oldest job whose process has ended. It starts from the beginning, and its seed gives the same result. */
    Optional<Job> adopt() {
        Instant silent = clock.instant().minus(SILENCE);
        JobRow.update(
                "state = ?1 where state in ?2 and touchedAt < ?3 and restarts >= ?4",
                Job.State.LOST,
                ACTIVE,
                silent,
                MOST_RESTARTS);
        return JobRow.<JobRow>find(
                        "state in ?1 and touchedAt < ?2 and runner <> ?3 order by askedAt", ACTIVE, silent, runner)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResultOptional()
                .map(row -> {
                    row.runner = runner;
                    row.state = Job.State.WAITING;
                    row.percent = 0;
                    row.restarts++;
                    row.touchedAt = clock.instant();
                    return job(row);
                });
    }

    /** False once the job has been cancelled, or taken by another process. */
    boolean advance(UUID id, int percent) {
        return JobRow.update(
                        "state = ?1, percent = ?2 where id = ?3 and state in ?4 and runner = ?5",
                        Job.State.RUNNING,
                        percent,
                        id.toString(),
                        ACTIVE,
                        runner)
                > 0;
    }

    void end(UUID id, Job.State state, @Nullable String result) {
        JobRow.update(
                "state = ?1, result = ?2 where id = ?3 and state in ?4 and runner = ?5",
                state,
                result,
                id.toString(),
                ACTIVE,
                runner);
    }

    private static List<JobRow> rows(Account owner) {
        return JobRow.list("owner = ?1 order by askedAt desc", owner.id());
    }

    private static Job job(JobRow row) {
        return new Job(
                row.id,
                row.title,
                new SimulationRequest(row.design, row.scenarios, row.arm, row.trials, row.seed, row.conduct),
                row.state,
                row.percent,
                row.restarts,
                row.askedAt,
                row.result);
    }
}

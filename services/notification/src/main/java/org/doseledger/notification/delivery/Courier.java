package org.doseledger.notification.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.doseledger.engine.conduct.event.DeliveryReported;
import org.doseledger.notification.topic.CatchUp;
import org.jboss.logging.Logger;

/** Sends each delivery that is due on a thread of its own, so that one dead recipient delays nobody else. */
public final class Courier {
    private static final Logger LOG = Logger.getLogger(Courier.class);

    private static final int MOST_AT_ONCE = 512;

    /** Retries and lesser alerts leave room, so that a new safety alert does not wait behind dead recipients. */
    private static final int MOST_FOR_SAFETY_RETRIES = 384;

    private static final int MOST_FOR_OTHER_ALERTS = 256;
    private static final int MOST_FOR_OTHER_RETRIES = 128;

    /** Safety alerts are not counted against this. */
    private static final int MOST_FOR_ONE_RECIPIENT = 4;

    private static final Duration RENEWAL = Deliveries.CLAIM.dividedBy(4);
    private static final Duration PATIENCE = Duration.ofSeconds(12);

    private final Deliveries deliveries;
    private final Channel mail;
    private final Channel webhooks;
    private final Runnable onOutcome;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<UUID, Deliveries.Due> underWay = new ConcurrentHashMap<>();
    private long renewedAtNanos = System.nanoTime();

    public Courier(Deliveries deliveries, MailChannel mail, WebhookChannel webhooks, Runnable onOutcome) {
        this.deliveries = deliveries;
        this.mail = mail;
        this.webhooks = webhooks;
        this.onOutcome = onOutcome;
    }

    /** Starts what is due outside the partitions that are behind, and waits for none of it. Called from one thread. */
    public void dispatch(CatchUp.Behind behind) throws SQLException {
        if (!underWay.isEmpty() && System.nanoTime() - renewedAtNanos > RENEWAL.toNanos()) {
            deliveries.renew(Set.copyOf(underWay.keySet()));
            renewedAtNanos = System.nanoTime();
        }
        // The more urgent come first, so once a mail finds no connection free, none after it would.
        boolean mailIsFull = false;
        for (Deliveries.Due due : deliveries.due(behind, MOST_FOR_ONE_RECIPIENT, 2 * MOST_AT_ONCE)) {
            if (hasRoomFor(due) && !(mailIsFull && due.isMail())) {
                UUID claim = UUID.randomUUID();
                long ownMails = underWay.values().stream()
                        .filter(Deliveries.Due::isMail)
                        .count();
                Optional<Notice> notice = deliveries.claim(due, claim, ownMails);
                if (notice.isPresent()) {
                    underWay.put(claim, due);
                    threads.execute(() -> deliver(notice.get(), claim));
                }
                mailIsFull |= notice.isEmpty() && due.isMail();
            }
        }
    }

    /** Lets what is under way end, so that an orderly stop sends nothing twice. */
    public void finish() throws InterruptedException {
        threads.shutdown();
        if (!threads.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            threads.shutdownNow();
        }
    }

    private boolean hasRoomFor(Deliveries.Due due) {
        List<Deliveries.Due> same = underWay.values().stream()
                .filter(other -> other.recipient().equals(due.recipient()))
                .toList();
        if (same.stream().anyMatch(other -> other.alert().equals(due.alert()))) {
            return false;
        }
        if (due.safety()) {
            return underWay.size() < (due.retry() ? MOST_FOR_SAFETY_RETRIES : MOST_AT_ONCE);
        }
        return same.size() < MOST_FOR_ONE_RECIPIENT
                && underWay.size() < (due.retry() ? MOST_FOR_OTHER_RETRIES : MOST_FOR_OTHER_ALERTS);
    }

    private void deliver(Notice notice, UUID claim) {
        try {
            Outcome outcome = attempt(notice, claim);
            // Forgetting a success would send the alert again, so the outcome outlasts an outage of the database.
            while (!stored(outcome)) {
                TimeUnit.SECONDS.sleep(1);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            underWay.remove(claim);
            onOutcome.run();
        }
    }

    private Outcome attempt(Notice notice, UUID claim) throws InterruptedException {
        try {
            Channel.Result result = (Notice.isWebhook(notice.recipient()) ? webhooks : mail).send(notice);
            if (result.status() == DeliveryReported.Status.GONE) {
                LOG.errorf(
                        "Alert %s will never reach %s. %s", notice.alert().id(), notice.recipient(), result.detail());
            }
            return () -> deliveries.ended(notice, result);
        } catch (IOException | RuntimeException e) {
            String why = Objects.requireNonNullElse(e.getMessage(), e.toString());
            if (notice.failures() == 0) {
                LOG.warnf(
                        "Alert %s has not reached %s, and will be tried until it does. %s",
                        notice.alert().id(), notice.recipient(), Deliveries.printable(why));
            }
            Duration pause = e instanceof Channel.Busy busy ? busy.pause() : Duration.ZERO;
            return () -> deliveries.failed(notice, claim, why, pause);
        }
    }

    private static boolean stored(Outcome outcome) {
        try {
            outcome.store();
            return true;
        } catch (SQLException outage) {
            LOG.debug("The outcome of a delivery cannot be stored yet", outage);
            return false;
        }
    }

    private interface Outcome {
        void store() throws SQLException;
    }
}

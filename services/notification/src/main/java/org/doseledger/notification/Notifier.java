package org.doseledger.notification;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.doseledger.formats.InvalidInput;
import org.doseledger.notification.alerts.Reminders;
import org.doseledger.notification.delivery.Courier;
import org.doseledger.notification.delivery.Deliveries;
import org.doseledger.notification.delivery.MailChannel;
import org.doseledger.notification.delivery.WebhookChannel;
import org.doseledger.notification.store.Database;
import org.doseledger.notification.topic.Backlog;
import org.doseledger.notification.topic.CatchUp;
import org.doseledger.notification.topic.Follower;
import org.doseledger.notification.topic.ReceiptRelay;
import org.jboss.logging.Logger;

/** Wires the service together. Each job has its own thread, so that a slow recipient never holds up the consumer. */
@Singleton
final class Notifier {
    private static final Logger LOG = Logger.getLogger(Notifier.class);
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Follower follower;
    private final Courier courier;
    private final ReceiptRelay receipts;
    private final Backlog backlog;
    private final Worker sending;
    private final Worker reporting;
    private final List<Worker> workers;

    Notifier(DataSource source) {
        Settings settings = Settings.of(System.getenv());
        Database database = new Database(source);
        LOG.info(settings.mail().describe());
        follower = new Follower(settings.kafka(), settings.masterKey(), settings.instance(), database, this::wake);
        courier = new Courier(
                new Deliveries(database, settings.mail().mostConnections()),
                new MailChannel(settings.mail(), settings.publicUrl()),
                new WebhookChannel(
                        settings.webhookHosts(), settings.webhookTrust(), settings.masterKey(), settings.publicUrl()),
                this::wake);
        receipts = new ReceiptRelay(settings.kafka(), settings.masterKey(), database);
        backlog = new Backlog(settings.kafka(), database);
        Reminders reminders = new Reminders(database);
        CatchUp catchUp =
                new CatchUp(database, backlog, settings.kafka().topics().partitions());
        sending = new Worker("courier", SECOND.dividedBy(2), () -> courier.dispatch(catchUp.behind()));
        reporting = new Worker("receipts", SECOND, receipts::publish);
        workers = List.of(
                new Worker("events", Duration.ZERO, this::follow),
                new Worker("reminders", SECOND, () -> {
                    CatchUp.Behind behind = catchUp.behind();
                    reminders.issue(behind.stuck() ? new int[0] : behind.array());
                }),
                new Worker("backlog", SECOND.multipliedBy(2), () -> backlog.measure(follower.hasCheckedTopics())),
                sending,
                reporting);
    }

    void start(@Observes StartupEvent event) {
        workers.forEach(Worker::start);
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        for (Worker worker : workers) {
            worker.stop();
        }
        courier.finish();
        follower.close();
        receipts.close();
        backlog.close();
    }

    Backlog backlog() {
        return backlog;
    }

    Follower follower() {
        return follower;
    }

    boolean alive() {
        return workers.stream().allMatch(Worker::alive);
    }

    private void follow() throws Exception {
        try {
            follower.follow();
        } catch (InvalidInput unsafeTopic) {
            LOG.error(unsafeTopic.getMessage());
            Quarkus.asyncExit(Main.BAD_SETTINGS);
            Thread.sleep(Long.MAX_VALUE);
        }
    }

    private void wake() {
        sending.wake();
        reporting.wake();
    }
}

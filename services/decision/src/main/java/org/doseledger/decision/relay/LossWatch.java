package org.doseledger.decision.relay;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.doseledger.decision.settings.Halt;
import org.doseledger.decision.settings.Settings;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Ends the process when a copy loses data under a running service, since going on would give a trial two histories. The
 * next start compares the copies, and either goes on or names the restore that is needed.
 */
@Singleton
public final class LossWatch {
    private final Settings settings;
    private final Copies copies;
    private final Admin admin;
    private volatile Topics.@Nullable Ids atStart;

    LossWatch(Settings settings, Copies copies) {
        this.settings = settings;
        this.copies = copies;
        admin = Admin.create(settings.kafka().connection());
    }

    public void begin(Topics.Ids ids) {
        atStart = ids;
    }

    /** For whenever the intake is about to take up records from the database's position, and not from its own last. */
    public void requireDatabaseNotBehind() {
        try (TopicReader reader = new TopicReader(settings)) {
            copies.topicHasAllThatWasRelayed(reader);
        } catch (InvalidInput behind) {
            Halt.because(behind.getMessage());
        }
    }

    @Scheduled(every = "5s", delayed = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void requireSameTopics() {
        try {
            Topics.Ids known = atStart;
            if (known != null && !known.equals(settings.topics().ids(admin))) {
                Halt.because(
                        "A topic was made anew while the service ran. Start it again: it will say whether a restore is needed.");
            }
        } catch (KafkaException outage) {
            Log.debug("The topics cannot be seen.", outage);
        }
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }
}

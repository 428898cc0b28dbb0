package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.doseledger.decision.ledger.Listing;
import org.doseledger.decision.ledger.Listings;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.event.DayPassed;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Topics;

/** Records each trial's new day, soon after midnight in its own time zone. */
@Singleton
final class DailyEvent {
    private final Listings listings;
    private final OwnPartitions own;
    private final Publisher publisher;
    private final Topics topics;
    private final Clock clock;
    private final Map<String, String> sent = new HashMap<>();

    DailyEvent(Listings listings, OwnPartitions own, Publisher publisher, Settings settings, Clock clock) {
        this.listings = listings;
        this.own = own;
        this.publisher = publisher;
        this.topics = settings.topics();
        this.clock = clock;
    }

    /**
     * Replicas cannot double a day: they give it the same id, and conduct refuses a day that has passed. The id changes
     * each hour, so that one refusal, from a replica whose clock is behind, does not cost the whole day.
     */
    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void submitNewDays() {
        Instant now = clock.instant();
        try {
            List<Listing> behind = listings.behind(now);
            sent.keySet().retainAll(behind.stream().map(Listing::id).collect(Collectors.toSet()));
            for (Listing trial : behind) {
                LocalDate today = LocalDate.ofInstant(now, trial.timeZone());
                String id = "day:" + trial.id() + ":" + today + ":"
                        + now.atZone(trial.timeZone()).getHour();
                if (own.contains(topics.partitionOf(trial.id())) && !id.equals(sent.get(trial.id()))) {
                    publisher.send(new Envelope(
                            id, trial.id(), Envelope.DECISION, null, EventJson.write(new DayPassed(today))));
                    sent.put(trial.id(), id);
                }
            }
        } catch (RuntimeException outage) {
            Log.warnf("New days could not be submitted, and will be soon: %s", outage.getMessage());
        }
    }
}

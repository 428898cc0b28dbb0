package org.doseledger.decision.intake;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.doseledger.decision.ledger.Head;
import org.doseledger.decision.ledger.Ledger;
import org.doseledger.decision.ledger.OwnPartitions;
import org.doseledger.decision.ledger.States;
import org.doseledger.decision.settings.Settings;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.event.EngineAdopted;
import org.doseledger.engine.conduct.event.Refusal;
import org.doseledger.engine.edition.Edition;
import org.doseledger.formats.event.EventJson;
import org.doseledger.formats.event.Link;
import org.doseledger.formats.wire.Envelope;
import org.doseledger.formats.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Looks once at each trial after a start. Where this engine would change an arm that an earlier one last decided on, it
 * has that recorded at once, so that the committee is asked before a site is refused.
 */
@Singleton
final class EngineAdoption {
    private static final int TRIALS_A_TURN = 20;

    private final Ledger ledger;
    private final States states;
    private final OwnPartitions own;
    private final Publisher publisher;
    private final Topics topics;
    private @Nullable List<String> unseen;

    EngineAdoption(Ledger ledger, States states, OwnPartitions own, Publisher publisher, Settings settings) {
        this.ledger = ledger;
        this.states = states;
        this.own = own;
        this.publisher = publisher;
        this.topics = settings.topics();
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void lookAtOlderTrials() {
        try {
            List<String> trials = unseen == null ? new ArrayList<>(ledger.trials()) : unseen;
            unseen = trials;
            for (String trial : trials.stream()
                    .filter(id -> own.contains(topics.partitionOf(id)))
                    .limit(TRIALS_A_TURN)
                    .toList()) {
                lookAt(trial);
                trials.remove(trial);
            }
        } catch (RuntimeException outage) {
            Log.warnf("Trials of an earlier engine could not be looked at, and will be soon: %s", outage.getMessage());
        }
    }

    private void lookAt(String trial) {
        Head head = ledger.head(trial);
        boolean older = ledger.read(trial, head.seq(), head.seq()).stream()
                .flatMap(last -> Link.read(last.line()).stream())
                .flatMap(link -> Edition.of(link.engine()).stream())
                .anyMatch(edition -> edition != Edition.CURRENT);
        try {
            if (older && Conduct.awaitsAdoption(states.at(trial, head).state())) {
                String version = Edition.CURRENT.version();
                publisher.send(new Envelope(
                        "engine:" + trial + ":" + version,
                        trial,
                        Envelope.DECISION,
                        null,
                        EventJson.write(new EngineAdopted(version))));
            }
        } catch (Refusal broken) {
            Log.warnf("Trial %s is passed over: %s", trial, broken.getMessage());
        }
    }
}

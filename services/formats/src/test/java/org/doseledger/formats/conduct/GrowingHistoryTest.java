package org.doseledger.formats.conduct;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Trail;
import org.doseledger.engine.conduct.Conduct;
import org.doseledger.engine.conduct.Context;
import org.doseledger.engine.conduct.Outcome;
import org.doseledger.engine.conduct.Randomiser;
import org.doseledger.engine.conduct.event.Actor;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.event.EventRetracted;
import org.doseledger.engine.conduct.event.FollowUpRecorded;
import org.doseledger.engine.conduct.event.PatientEnrolled;
import org.doseledger.engine.conduct.event.Request;
import org.doseledger.engine.conduct.event.Role;
import org.doseledger.engine.conduct.event.TrialOpened;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.formats.design.DesignFiles;
import org.junit.jupiter.api.Test;

class GrowingHistoryTest {
    private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);
    private static final Context CONTEXT = new Context(
            new Actor("1", "Everybody", Set.of(Role.SITE, Role.STATISTICIAN), null),
            Instant.parse("2024-01-01T00:00:00Z"),
            Randomiser.NEVER_CONTROL);

    private final List<Entry> entries = new ArrayList<>();
    private TrialState state = TrialState.empty();

    private long submit(Request request) {
        Outcome outcome = Conduct.decide(state, request, CONTEXT);
        entries.addAll(outcome.entries());
        state = outcome.state();
        return outcome.accepted().seq();
    }

    @Test
    void aHistoryAndATrailThatGrowAreThoseOfTheWholeLedger() {
        submit(new TrialOpened(DesignFiles.read("""
                format: 1
                trial: GROWING
                approval: automatic
                arms:
                  - {id: A, target: 0.25, doses: [1, 2], skeleton: [0.1, 0.25], startDose: 1, maxPatients: 6,
                     model: {estimation: bayes, priorSd: 1}, followUp: {windowDays: 400, weights: linear},
                     cohort: {size: 3, minFollowUpDays: 14}}
                """.getBytes(StandardCharsets.UTF_8)), true));
        submit(PatientEnrolled.Submission.of("P1", FIRST, null));
        long visit = submit(new FollowUpRecorded("P1", FIRST.plusDays(1)));
        History early = new History(entries);
        Trail begun = Trail.empty().followedBy(entries);
        IntStream.range(2, 120).forEach(day -> submit(new FollowUpRecorded("P1", FIRST.plusDays(day))));
        submit(new EventRetracted(visit, "Wrong patient"));
        List<Entry> later = entries.subList(early.entries().size(), entries.size());

        History grown = early.followedBy(later.subList(0, 100)).followedBy(later.subList(100, later.size()));
        for (Entry entry : entries) {
            TrialState replayed = TrialState.replay(
                    entries.stream().filter(each -> each.cause() <= entry.seq()).toList());
            TrialState known = grown.knownAt(entry.seq());
            assertThat(known.seq()).isEqualTo(replayed.seq());
            assertThat(known.patients().map(Patient::facts))
                    .isEqualTo(replayed.patients().map(Patient::facts).toList());
        }
        assertThat(begun.followedBy(later).lines()).isEqualTo(Trail.of(entries));
        assertThat(begun.lines()).hasSameSizeAs(early.entries()).allMatch(line -> line.revisedBy() == null);
    }
}

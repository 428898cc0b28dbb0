package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.recommendation.Recommendation.Action;
import org.doseledger.formats.ArmText;
import org.junit.jupiter.api.Test;

class BoinTest {
    private static final ArmText BOIN = ArmText.under("{name: boin}");
    private static final ArmText TITE = ArmText.under("{name: tite-boin}")
            .with("{followUp: {windowDays: 1000, weights: linear}, cohort: {size: 1, minFollowUpDays: 0}}");

    @Test
    void explainsInItsOwnTerms() {
        assertThat(BOIN.after("1NNN 2NNT 2NNN").reasons())
                .containsExactly("DLTs at dose 2: 1 of 6 is under 0.236, so one up, to dose 3.");
        Recommendation barred = BOIN.after("1NNN 2TTT 1NNN");
        assertThat(barred.dose()).isEqualTo("1");
        assertThat(barred.reasons().get(0)).contains("but dose 2 and all above it are eliminated: with 3 of 3");
        assertThat(barred.doses().get(4))
                .extracting("toxicity", "excludedBy")
                .containsExactly(null, List.of("elimination"));
        assertThat(TITE.after("2NN(9)N(9)").reasons())
                .containsExactly(
                        "DLTs at dose 2: 0 of 3, but 2 still in follow-up is more than half, so wait, on dose 2.");
    }

    @Test
    void aLateDltEliminatesALowerDoseAndLosingTheLowestStopsTheArm() {
        assertThat(BOIN.after("1NNN 2TTT 3NNN 4NNN").dose()).isEqualTo("1");
        Recommendation lost = BOIN.after("1TTT");
        assertThat(lost.action()).isEqualTo(Action.HOLD_FOR_SAFETY);
        assertThat(lost.fired(Recommendation.RuleKind.SAFETY).get(0).rule()).isEqualTo("lowest-dose-eliminated");
    }

    @Test
    void waitsForEverybodyAtTheDoseButNeverForOneWhoLeft() {
        assertThat(BOIN.after("1NNN(3) 1NNN").action()).isEqualTo(Action.WAIT);
        List<Observation> left = TITE.history("2NN(9)N(9)").patients().stream()
                .map(each -> new Observation(
                        each.patient(),
                        each.dose(),
                        null,
                        each.cohort(),
                        false,
                        each.days(),
                        Observation.Standing.LEFT))
                .toList();
        assertThat(TITE.engine()
                        .recommend(new ArmHistory(left, null, Map.of(), false, Set.of(), false))
                        .action())
                .isEqualTo(Action.ENROL);
    }

    @Test
    void backfillThatDisagreesIsPooled() {
        assertThat(BOIN.after("1NNN 2NNN +1NNN").dose()).isEqualTo("3");
        // 2 of 6 says stay; pooled, 2 of 9 says up and 3 of 12 says stay.
        assertThat(BOIN.after("1NNN 2NNN +1TTN").dose()).isEqualTo("3");
        assertThat(BOIN.after("1NNN 2NNN +1TTTNNN").dose()).isEqualTo("2");
        // From dose 2: 6 of 15 says down, and so does 4 of 9 by itself.
        Recommendation down = BOIN.after("1NNN 2NNN 3NNT 3NNT +2TTTTNN");
        assertThat(down.dose()).isEqualTo("1");
        assertThat(down.reasons().get(0)).contains("Pooled from there, 6 of 15 is over 0.359");
        // 3 of 7 at dose 2 says down, 3 of 10 with dose 3 does not, and 5 of 13 with dose 4 does.
        assertThat(BOIN.after("1NNN 2NNN 3NNN 4TTN +2TTTN").dose()).isEqualTo("3");
        assertThat(BOIN.after("1NNN 2NNN +1TTTNNN +1N(1)N(1)N(1)").dose()).isEqualTo("2");
    }

    @Test
    void closesADoseToBackfillWhenItAndItsPoolSayDown() {
        assertThat(BOIN.after("1NNN 2NNT 2NNN 3NNN +1TTN").doses().get(0).cleared())
                .isTrue();
        assertThat(BOIN.after("1NNN 2NNT 3NNN 3NNN 3NNN +1TTTN").doses().get(0))
                .extracting("cleared", "excludedBy")
                .containsExactly(false, List.of());
    }
}

package org.doseledger.decision.review;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.doseledger.engine.audit.ArmSnapshot;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Sentences;
import org.doseledger.engine.conduct.concern.Harms;
import org.doseledger.engine.conduct.event.AdverseEventReported;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.ArmState;
import org.doseledger.engine.conduct.state.Fact;
import org.doseledger.engine.conduct.state.TrialState;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/**
 * What has changed since the committee last decided on an arm.
 *
 * @param decision that last decision; null when there has been none, and the comparison is with the arm's beginning
 * @param rows the arm's figures, then and now
 */
public record Changes(@Nullable Entry decision, List<Row> rows, List<String> differences) {
    /** One figure, old beside new. */
    public record Row(String name, String then, String now) {
        public boolean changed() {
            return !then.equals(now);
        }
    }

    /** Null when the committee has made no decision on this arm by that point. */
    public static @Nullable Changes of(History history, ArmSummary now) {
        for (int i = (int) now.trial().seq() - 1; i >= 0; i--) {
            Entry entry = history.entries().get(i);
            if (entry.event() instanceof CommitteeDecided decided
                    && now.track().gist(decided.recommendation()).isPresent()) {
                return between(entry, history.knownAt(entry.seq()), now);
            }
        }
        return null;
    }

    /** The same; or, in an arm that has run without a decision, since just before its oldest open concern. */
    public static @Nullable Changes forDecision(History history, ArmSummary now) {
        Changes since = of(history, now);
        return since != null
                ? since
                : now.questions().stream()
                        .findFirst()
                        .map(question -> history.knownAt(question.raised().cause() - 1))
                        .filter(then -> then.arm(now.arm().id())
                                .flatMap(arm -> arm.track(now.track().population()))
                                .isPresent())
                        .map(then -> between(null, then, now))
                        .orElse(null);
    }

    public String heading() {
        return decision == null ? "Since before the concern" : "Since the last decision";
    }

    public String sentence() {
        return decision == null
                ? "The committee has made no decision on this arm yet."
                : Sentences.of(decision.event());
    }

    private static Changes between(@Nullable Entry decision, TrialState then, ArmSummary now) {
        ArmState arm = then.arm(now.arm().id()).orElseThrow();
        ArmSummary was =
                ArmSummary.of(then, arm, arm.track(now.track().population()).orElseThrow(), then.today());
        Map<String, String> old = figures(was);
        Map<String, String> present = figures(now);
        Set<String> names = new LinkedHashSet<>(present.keySet());
        names.addAll(old.keySet());
        return new Changes(
                decision,
                names.stream()
                        .map(name -> new Row(
                                name,
                                old.getOrDefault(name, Display.NOTHING),
                                present.getOrDefault(name, Display.NOTHING)))
                        .toList(),
                ArmSnapshot.of(now.trial(), now.arm(), now.track())
                        .differencesFrom(ArmSnapshot.of(then, arm, was.track())));
    }

    private static Map<String, String> figures(ArmSummary arm) {
        Map<String, String> figures = new LinkedHashMap<>();
        Recommendation recommendation = arm.track().recommendation();
        figures.put("Recommended dose", Objects.toString(recommendation.dose(), "None"));
        if (recommendation.finalDose() != null) {
            figures.put(
                    "Final dose", Objects.toString(recommendation.finalDose().dose(), "None"));
        }
        figures.put("State", arm.status().label());
        figures.put("Design", "Version " + arm.trial().designVersion());
        for (Recommendation.DoseEstimate dose : recommendation.doses()) {
            if (dose.patients() > 0) {
                figures.put(
                        "Dose " + dose.id(),
                        Words.count(dose.dlts(), "DLT") + " in " + dose.patients()
                                + (dose.toxicity() == null || !recommendation.usableEstimate()
                                        ? ""
                                        : ", estimate " + Display.percent(dose.toxicity())));
            }
        }
        figures.put(
                "Deaths",
                String.valueOf(arm.arm().patients().stream()
                        .filter(patient ->
                                patient.facts().stream().map(Fact::event).anyMatch(Harms::isDeath))
                        .count()));
        figures.put(
                "Adverse events",
                String.valueOf(arm.arm().patients().stream()
                        .flatMap(patient -> patient.all(AdverseEventReported.class))
                        .count()));
        return figures;
    }
}

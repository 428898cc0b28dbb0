package org.doseledger.engine.recommendation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.FixedPoint;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Ladder;
import org.doseledger.engine.rules.Restriction;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.StoppingRule;
import org.jspecify.annotations.Nullable;

/** What depends only on an arm's design, worked out once. Immutable, and small. */
final class ArmPlan {
    final ArmDesign design;
    final Edition edition;
    final Ladder ladder;
    final Restriction[] restrictions;
    final StoppingRule[] stopping;
    /** Sets of stopping rules, a bit for each place in the array. */
    final long safetyRules;

    final long noDoseRule;
    final long populationRule;
    final long maxPatientsRule;
    final Optional<String> fixedPointWarning;
    final int startDose;
    final CohortRule cohort;

    final long initialEscalation;
    /** At least 1: an arm without populations has one that is unnamed. */
    final int populations;

    final boolean concurrent;
    /** By population: the first and one past the last of those that it shares a likelihood with. */
    final int[] poolFirst;

    final int[] poolEnd;
    /** By population; the same object for those that share a likelihood. */
    final Methods.Prepared[] methods;

    ArmPlan(ArmDesign design, Edition edition) {
        this.design = design;
        this.edition = edition;
        ladder = new Ladder(design);
        restrictions = Rules.restrictionsOf(design).toArray(Restriction[]::new);
        stopping = Rules.stoppingOf(design).toArray(StoppingRule[]::new);
        safetyRules = rules(stopping, StoppingRule::safety);
        noDoseRule = rules(stopping, rule -> rule.name().equals(Rules.NO_DOSE_ALLOWED));
        populationRule = rules(stopping, rule -> rule.name().equals(Rules.POPULATION_COMPLETE));
        maxPatientsRule = rules(stopping, rule -> rule.name().equals(Rules.MAX_PATIENTS));
        fixedPointWarning = FixedPoint.warning(design);
        cohort = design.cohort();
        startDose = ladder.place(design.startDose());
        long steps = 0;
        for (String dose : design.initialEscalation()) {
            steps |= DoseSet.of(ladder.place(dose));
        }
        initialEscalation = steps;
        populations = Math.max(1, design.populations().size());
        concurrent = design.populationOrder() == ArmDesign.PopulationOrder.CONCURRENT;
        poolFirst = new int[populations];
        poolEnd = new int[populations];
        methods = new Methods.Prepared[populations];
        int first = 0;
        for (int end = 1; end <= populations; end++) {
            if (end == populations || design.populations().get(end).earlierData() == Population.EarlierData.IGNORED) {
                Arrays.fill(poolFirst, first, end, first);
                Arrays.fill(poolEnd, first, end, end);
                Arrays.fill(methods, first, end, Methods.prepare(design, first, end));
                first = end;
            }
        }
    }

    /** The stopping rules that these keys name, but never the one that caps the number of patients. */
    long waivable(Set<String> keys) {
        if (keys.isEmpty()) {
            return 0;
        }
        List<String> names = Arrays.stream(stopping).map(StoppingRule::name).toList();
        long set = 0;
        for (int i = 0; i < stopping.length; i++) {
            boolean waived = keys.contains(Recommendation.waiverKey(names, i))
                    && !names.get(i).equals(Rules.MAX_PATIENTS);
            set |= waived ? 1L << i : 0;
        }
        return set;
    }

    private static long rules(StoppingRule[] stopping, Predicate<StoppingRule> wanted) {
        long set = 0;
        for (int i = 0; i < stopping.length; i++) {
            set |= wanted.test(stopping[i]) ? 1L << i : 0;
        }
        return set;
    }

    /** A population's place in the design. Null stands for the first. */
    int population(@Nullable String id) {
        for (int population = 0; population < populations; population++) {
            if (id == null || id.equals(populationId(population))) {
                return population;
            }
        }
        throw new IllegalArgumentException("Arm " + design.id() + " has no population \"" + id + "\"");
    }

    @Nullable
    String populationId(int population) {
        return design.populations().isEmpty()
                ? null
                : design.populations().get(population).id();
    }
}

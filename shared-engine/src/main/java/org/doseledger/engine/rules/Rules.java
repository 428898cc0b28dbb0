package org.doseledger.engine.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Rule;

/**
 * Every rule that a design file can name. A rule is a record whose components are its keys, so reading it, its part
 * of the JSON Schema, its row in the manual and its common tests follow from its entry here.
 */
public final class Rules {
    public static final List<Entry> RESTRICTIONS = List.of(
            new Entry(NoSkip.NAME, NoSkip.class),
            new Entry(NoSkipPartialOrder.NAME, NoSkipPartialOrder.class),
            new Entry(ObservedBeforeEscalation.NAME, ObservedBeforeEscalation.class),
            new Entry(OneOf.NAME, OneOf.class),
            new Entry(Coherent.NAME, Coherent.class),
            new Entry(OverdoseControl.NAME, OverdoseControl.class),
            new Entry(DoseTooToxic.NAME, DoseTooToxic.class),
            new Entry(MaxIncrement.NAME, MaxIncrement.class));

    public static final List<Entry> STOPPING = List.of(
            new Entry(TooToxic.NAME, TooToxic.class),
            new Entry(IntervalAbove.NAME, IntervalAbove.class),
            new Entry(DltCount.NAME, DltCount.class),
            new Entry(EnoughAtDose.NAME, EnoughAtDose.class),
            new Entry(TopDoseSafe.NAME, TopDoseSafe.class),
            new Entry(StableDose.NAME, StableDose.class),
            new Entry(PreciseEnough.NAME, PreciseEnough.class),
            new Entry(TargetProbable.NAME, TargetProbable.class));

    /** The safety rule that every arm has. */
    public static final String NO_DOSE_ALLOWED = "no-dose-allowed";

    /** The completion rule that every arm has. It cannot be waived. */
    public static final String MAX_PATIENTS = "max-patients";

    /** The completion rule of every arm with populations. */
    public static final String POPULATION_COMPLETE = "population-complete";

    private static final Comparator<Rule> BY_NAME =
            Comparator.comparing(Rule::name).thenComparing(Rule::toString);

    private Rules() {}

    /** An arm's restrictions, in an order that does not depend on how they were written. */
    public static List<Restriction> restrictionsOf(ArmDesign arm) {
        return arm.restrictions().stream()
                .sorted(BY_NAME)
                .map(Restriction.class::cast)
                .toList();
    }

    /** Likewise its stopping rules: safety before completion, and its own before those that every arm has. */
    public static List<StoppingRule> stoppingOf(ArmDesign arm) {
        List<StoppingRule> rules = new ArrayList<>(arm.stopping().stream()
                .sorted(BY_NAME)
                .map(StoppingRule.class::cast)
                .toList());
        Method method = arm.method();
        if (method != null) {
            method.stopping().forEach(rule -> rules.add((StoppingRule) rule));
        }
        rules.add(new NoDoseAllowed());
        if (!arm.populations().isEmpty()) {
            rules.add(new PopulationComplete());
        }
        rules.add(new MaxPatients());
        rules.sort(Comparator.comparing(rule -> !rule.safety()));
        return List.copyOf(rules);
    }

    /** What a rule does with its own figures, in sentences for a protocol. */
    public static String describe(Rule rule) {
        return Description.of(rule);
    }

    /** A rule's name in a design file, and its record. */
    public record Entry(String name, Class<? extends Rule> type) {}
}

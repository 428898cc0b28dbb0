package org.doseledger.engine;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.ToleranceTest;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.PatientRow;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.EnoughAtDose;
import org.doseledger.engine.rules.IntervalAbove;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.TooToxic;

/** Builds designs for tests. It starts as the plain Bayesian TITE-CRM of Cheung's book, with no rules. */
public final class Arm {
    private static final Pattern OUTCOME = Pattern.compile("([NTLX])(?:\\((\\d+)\\))?");

    public double target = 0.25;
    public List<Dose> doses;
    public List<Ordering> orderings;
    public Skeleton skeleton;
    public Model model = bayes(1.34);
    public FollowUp followUp = followUp(126, FollowUp.Weighting.LINEAR);
    public CohortRule cohort = new CohortRule(1, 0);
    public String startDose;
    public List<String> initialEscalation = List.of();
    public int maxPatients = 5000;
    public List<Population> populations = List.of();
    public ArmDesign.PopulationOrder populationOrder = ArmDesign.PopulationOrder.SEQUENTIAL;
    public List<Rule> restrictions = List.of();
    public List<Rule> stopping = List.of();
    public ArmDesign.FinalDoseRule finalDose = ArmDesign.FinalDoseRule.MODEL;
    public ToleranceTest tolerance;
    public long seed = 1;
    public Edition edition = Edition.CURRENT;

    /** Doses separated by spaces; one that ends in ? is optional. */
    public Arm(String ids) {
        doses = Stream.of(ids.split(" "))
                .map(id -> new Dose(id.replace("?", ""), "", id.endsWith("?")))
                .toList();
        orderings(ids.replace("?", ""));
        skeleton = new Skeleton.Spaced(0.05, (doses.size() + 1) / 2);
        startDose = doses.get(0).id();
    }

    public static Arm adept() {
        Arm arm = new Arm("-1 0 1 2a 2b 3").orderings("-1 0 1 2a 2b 3", "-1 0 1 2b 2a 3");
        arm.skeleton = new Skeleton.Spaced(0.05, 5);
        arm.model = likelihood();
        arm.followUp =
                followUp(413, FollowUp.Weighting.LINEAR, new FollowUp.Point(105, 0.6), new FollowUp.Point(133, 0.8));
        arm.cohort = new CohortRule(3, 105);
        arm.startDose = "0";
        arm.initialEscalation = List.of("0", "1", "2a", "2b", "3");
        arm.maxPatients = 60;
        return arm.restrict(new NoSkip(NoSkip.From.HIGHEST_TRIED))
                .stop(new TooToxic(0.35, 0.8, 3), new EnoughAtDose(15));
    }

    public static Arm breast() {
        Arm arm = new Arm("1 2 3 4").orderings("1 2 3 4", "1 3 2 4");
        arm.skeleton = new Skeleton.Listed(List.of(0.25, 0.35, 0.46, 0.56));
        arm.followUp = followUp(21, FollowUp.Weighting.COMPLETE);
        arm.cohort = new CohortRule(1, 21);
        arm.maxPatients = 55;
        arm.restrict(new NoSkip(NoSkip.From.HIGHEST_TRIED)).stop(new IntervalAbove(0.9, 0.25));
        return arm.populations(Population.EarlierData.POOLED);
    }

    public static Arm concorde() {
        Arm arm = new Arm("-1 -0.5 1 2 3 4");
        arm.skeleton = new Skeleton.Spaced(0.05, 4);
        arm.model = bayes(0.634 * 0.634);
        arm.followUp = followUp(405, FollowUp.Weighting.LINEAR, new FollowUp.Point(135, 0.9));
        arm.startDose = "1";
        arm.maxPatients = 30;
        arm.finalDose = ArmDesign.FinalDoseRule.OBSERVED_RATE;
        return arm.restrict(new NoSkip(NoSkip.From.HIGHEST_TRIED)).stop(new IntervalAbove(0.95, 0.3));
    }

    public static Model bayes(double variance) {
        return bayes(Model.Curve.POWER, variance, Model.Summary.PLUG_IN, Model.Combine.BEST);
    }

    public static Model bayes(Model.Curve curve, double variance, Model.Summary summary, Model.Combine combine) {
        return new Model(curve, 3, Model.Estimation.BAYES, null, variance, summary, combine);
    }

    public static Model likelihood() {
        return new Model(
                Model.Curve.POWER,
                3,
                Model.Estimation.LIKELIHOOD,
                null,
                null,
                Model.Summary.PLUG_IN,
                Model.Combine.BEST);
    }

    public static FollowUp followUp(int window, FollowUp.Weighting weighting, FollowUp.Point... points) {
        return new FollowUp(window, weighting, List.of(points), FollowUp.Basis.CONFIRMED, 90, 7);
    }

    public Arm orderings(String... orders) {
        orderings = Stream.of(orders)
                .map(order -> new Ordering(List.of(order.split(" ")), 1.0 / orders.length))
                .toList();
        return this;
    }

    /** A closes at 6 and B at 30. When shifted, B tolerates no more or one rank more, at even odds. */
    public Arm populations(Population.EarlierData earlierData) {
        List<Population.Shift> shifts = earlierData == Population.EarlierData.SHIFTED
                ? List.of(new Population.Shift(0, 0.5), new Population.Shift(1, 0.5))
                : List.of();
        populations = List.of(
                new Population("A", "", 6, Population.EarlierData.POOLED, List.of()),
                new Population("B", "", 30, earlierData, shifts));
        return this;
    }

    public Arm restrict(Rule... rules) {
        restrictions = List.of(rules);
        return this;
    }

    public Arm stop(Rule... rules) {
        stopping = List.of(rules);
        return this;
    }

    public Arm with(Consumer<Arm> change) {
        change.accept(this);
        return this;
    }

    public ArmDesign design(String id) {
        return new ArmDesign(
                id,
                "",
                target,
                doses,
                orderings,
                skeleton,
                model,
                followUp,
                cohort,
                startDose,
                initialEscalation,
                maxPatients,
                populations,
                populationOrder,
                restrictions,
                stopping,
                finalDose,
                tolerance);
    }

    public TrialDesign trial() {
        return new TrialDesign(
                "T", "", seed, TrialDesign.Approval.AUTOMATIC, ZoneOffset.UTC, null, List.of(design("A")));
    }

    public ArmEngine engine() {
        return ArmEngine.of(trial(), "A", edition);
    }

    public Recommendation after(String outcomes) {
        return engine().recommend(history(outcomes));
    }

    /**
     * Reads outcomes such as {@code 1NNN 2NT(9)N(40) B:2X}: a dose and then a letter a patient, for no DLT (N), a DLT (T),
     * left (L) or non-evaluable (X), with the days if short of the window. A prefix names the population from there on.
     */
    public ArmHistory history(String outcomes) {
        List<PatientRow> rows = new ArrayList<>();
        Set<String> left = new HashSet<>();
        String population = populations.isEmpty() ? null : populations.get(0).id();
        for (String group : outcomes.isEmpty() ? new String[0] : outcomes.split(" ")) {
            if (group.contains(":")) {
                population = group.split(":")[0];
                group = group.split(":")[1];
            }
            String dose = group.split("[NTLX]")[0];
            for (var outcome : OUTCOME.matcher(group).results().toList()) {
                String letter = outcome.group(1);
                int days = outcome.group(2) == null ? followUp.windowDays() : Integer.parseInt(outcome.group(2));
                String id = "P" + (rows.size() + 1);
                rows.add(new PatientRow(id, dose, population, letter.equals("T"), days, !letter.matches("[XL]")));
                if (letter.equals("L")) {
                    left.add(id);
                }
            }
        }
        ArmHistory history = engine().historyOf(rows);
        List<Observation> patients = history.patients().stream()
                .map(p -> left.contains(p.patient())
                        ? new Observation(
                                p.patient(),
                                p.dose(),
                                p.population(),
                                p.cohort(),
                                false,
                                p.days(),
                                Observation.Standing.LEFT)
                        : p)
                .toList();
        return new ArmHistory(patients, null, history.closedPopulations(), false, Set.of(), false);
    }

    public Recommendation ended(String outcomes) {
        ArmHistory history = history(outcomes);
        return engine().recommend(
                        new ArmHistory(history.patients(), null, history.closedPopulations(), false, Set.of(), true));
    }

    public Recommendation waiving(String outcomes, String... rules) {
        ArmHistory history = history(outcomes);
        return engine().recommend(new ArmHistory(
                history.patients(), null, history.closedPopulations(), false, Set.of(rules), false));
    }

    public Recommendation forPopulation(String population, String outcomes) {
        return engine().recommend(
                        new ArmHistory(history(outcomes).patients(), population, Map.of(), false, Set.of(), false));
    }

    public static List<String> triggered(Recommendation recommendation) {
        return recommendation.stopping().stream()
                .filter(Recommendation.RuleCheck::triggered)
                .map(Recommendation.RuleCheck::rule)
                .toList();
    }

    public static double[] toxicities(Recommendation recommendation) {
        return recommendation.doses().stream()
                .mapToDouble(Recommendation.DoseEstimate::toxicity)
                .toArray();
    }
}

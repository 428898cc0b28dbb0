package org.doseledger.formats.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Backfill;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.Rule;
import org.doseledger.engine.design.ToleranceTest;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.pathways.PathwayTree;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.rules.Restriction;
import org.doseledger.engine.rules.Rules;
import org.doseledger.engine.rules.StoppingRule;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.simulation.ReportTable;

/** One arm's part of the section: its doses, its method, every rule, and what they will do. */
final class ArmText {
    /** About two pages. */
    private static final int MOST_PATHWAYS = 64;

    private final WordFile file;
    private final ArmEngine engine;
    private final ArmDesign arm;

    ArmText(WordFile file, ArmEngine engine) {
        this.file = file;
        this.engine = engine;
        this.arm = engine.design();
    }

    void write() {
        file.heading(1, "Arm " + arm.id() + (arm.label().isEmpty() ? "" : ": " + arm.label()));
        doses();
        followUp();
        file.heading(2, "The method");
        file.say(Methods.describe(arm).toArray(String[]::new));
        if (arm.usesCrm()) {
            CrmText.write(file, arm);
        }
        populations();
        rules();
        outcome();
        DecisionTable.of(arm).ifPresentOrElse(this::decisions, this::pathways);
    }

    private void doses() {
        CohortRule cohort = arm.cohort();
        Backfill backfill = arm.backfill();
        file.heading(2, "Doses and cohorts");
        file.table(new ReportTable(
                "The doses of arm " + arm.id(),
                3,
                List.of("Dose", "Treatment", "Note"),
                arm.doses().stream()
                        .map(dose -> List.of(dose.id(), treatment(dose), note(dose)))
                        .toList()));
        file.say(
                "The arm starts at dose " + arm.startDose() + ", and takes at most "
                        + Words.count(arm.maxPatients(), "evaluable patient") + " in cohorts of " + cohort.size() + ".",
                cohort.sizeUntilFirstDlt() == null
                        ? ""
                        : "Until the first DLT or the top dose, cohorts are of " + cohort.sizeUntilFirstDlt()
                                + "; that cohort is then filled to " + cohort.size() + ".",
                arm.initialEscalation().isEmpty()
                        ? ""
                        : "Until the first DLT, cohorts step through doses " + Words.list(arm.initialEscalation())
                                + ".",
                "The next dose is decided when each patient of the cohort has had a DLT or "
                        + Words.count(cohort.minFollowUpDays(), "day")
                        + " of follow-up. A patient who leaves before that without a DLT is replaced.",
                cohort.sentinelDays() == 0
                        ? ""
                        : "At a dose that has not been tried, nobody starts until "
                                + Words.count(cohort.sentinelDays(), "day") + " after the first patient.",
                cohort.gapDays() == 0
                        ? ""
                        : "Any two patients start at least " + Words.count(cohort.gapDays(), "day") + " apart.");
        if (backfill != null) {
            file.say(
                    "While the escalation has no place, patients may join a cleared dose as backfill, until it has "
                            + Words.count(backfill.patientsAtDose(), "patient") + " in all.",
                    "A dose is cleared when a cohort there was followed, a higher dose has been given since or it is the final dose, and it is neither barred nor above the recommendation.",
                    "These patients count in the analysis, the safety rules and the final dose, and not towards the most patients or a completion rule.");
        }
    }

    private String treatment(Dose dose) {
        Double amount = dose.amount();
        String stated = amount == null ? "" : Words.exact(amount) + (arm.unit() == null ? "" : " " + arm.unit());
        return dose.label().isEmpty() || stated.isEmpty() ? dose.label() + stated : dose.label() + " (" + stated + ")";
    }

    private String note(Dose dose) {
        return ((dose.id().equals(arm.startDose()) ? "The start. " : "")
                        + (dose.optional() ? "A step may pass over it." : ""))
                .strip();
    }

    private void followUp() {
        FollowUp followUp = arm.followUp();
        file.heading(2, "Follow-up");
        file.say(
                "A DLT counts up to and including day " + followUp.windowDays() + ", with treatment starting on day 0.",
                "A patient with a DLT, or with the whole window without one, has weight 1.",
                weights(followUp),
                followUp.basis() == FollowUp.Basis.CONFIRMED
                        ? "Only days that the site has confirmed to be free of DLT count as follow-up."
                        : "Every day that has passed without a report of a DLT counts as follow-up.",
                "A patient is assessed at least every " + Words.count(followUp.visitEveryDays(), "day")
                        + ", and an assessment is overdue after a further " + Words.count(followUp.graceDays(), "day")
                        + ".",
                "A patient who is ruled non-evaluable takes no part in the analysis.");
    }

    private static String weights(FollowUp followUp) {
        return switch (followUp.weighting()) {
            case COMPLETE -> "Anybody else has no weight yet.";
            case ADAPTIVE ->
                "Anybody else's weight rises in straight lines from 0 to 1 over the window, reaching i / (z + 1) on the day of the i-th of the arm's z DLTs.";
            case LINEAR ->
                followUp.points().isEmpty()
                        ? "Anybody else's weight is the share of the window that they have completed."
                        : "Anybody else's weight rises in straight lines from 0 to 1 over the window, through "
                                + Words.list(followUp.points().stream()
                                        .map(point -> Words.exact(point.weight()) + " on day " + point.day())
                                        .toList())
                                + ".";
        };
    }

    private void populations() {
        if (arm.populations().isEmpty()) {
            return;
        }
        file.heading(2, "Populations");
        file.say(
                arm.populationOrder() == ArmDesign.PopulationOrder.SEQUENTIAL
                        ? "The populations open in turn, each starting on the dose that the one before closed with, or on the highest allowed dose under it."
                        : "The populations enrol side by side, each with its own cohorts and recommendation.");
        file.list(arm.populations().stream().map(this::describe).toList());
    }

    private String describe(Population population) {
        String earlier = switch (population.earlierData()) {
            case POOLED -> " Its analysis includes the patients of the populations before it.";
            case IGNORED -> " Its analysis leaves out the populations before it.";
            case SHIFTED ->
                " Its analysis includes the populations before it, and lets it tolerate more than they do, by "
                        + Words.list(population.shifts().stream()
                                .map(shift -> Words.count(shift.ranks(), "rank") + " with prior probability "
                                        + Words.exact(shift.prior()))
                                .toList())
                        + ".";
        };
        return "Population " + population.id() + (population.label().isEmpty() ? "" : " (" + population.label() + ")")
                + " closes when the recommended dose has " + Words.count(population.patientsAtDose(), "patient")
                + " of it."
                + (population.equals(arm.populations().get(0)) ? "" : earlier);
    }

    private void rules() {
        List<Restriction> restrictions = Rules.restrictionsOf(arm);
        List<StoppingRule> stopping = Rules.stoppingOf(arm);
        file.heading(2, "Restrictions");
        file.say(
                restrictions.isEmpty()
                        ? "The design adds none to the method's own."
                        : "A dose is recommended only if each of these allows it.");
        file.list(restrictions.stream().map(ArmText::describe).toList());
        file.heading(2, "Stopping rules");
        file.say(
                "The safety rules are checked at every change of the data. When one is met the arm is held, and no dose is recommended.");
        file.list(stopping.stream()
                .filter(StoppingRule::safety)
                .map(ArmText::describe)
                .toList());
        file.say(
                "The completion rules are checked when a cohort has been followed. When one is met recruitment ends, and follow-up goes on.");
        file.list(stopping.stream()
                .filter(rule -> !rule.safety())
                .map(ArmText::describe)
                .toList());
    }

    private static String describe(Rule rule) {
        return rule.name() + ": " + Rules.describe(rule);
    }

    private void outcome() {
        ToleranceTest test = arm.tolerance();
        file.heading(2, "The final dose");
        file.say(
                "The final dose is given when recruitment is over and nobody is in follow-up. There is none if a safety rule is met on the complete data.",
                arm.finalDose() == ArmDesign.FinalDoseRule.OBSERVED_RATE
                        ? "Otherwise it is the tried and allowed dose whose observed DLT rate is closest to the target of "
                                + Words.exactPercent(arm.target())
                                + ". Of equals it is the highest under the target, or else the lowest."
                        : arm.usesCrm()
                                ? "Otherwise it is the dose that the model then recommends; or, if there is no estimate, the highest dose tried."
                                : "Otherwise it is chosen as the method says.",
                test == null
                        ? ""
                        : "Its tolerance is tested on how many patients"
                                + (test.population() == null ? "" : " of population " + test.population())
                                + " at that dose complete treatment, by an exact one-sided binomial test at level "
                                + Words.exact(test.alpha())
                                + ". A rate of " + Words.exactPercent(test.unacceptable())
                                + " is unacceptable, and power is stated at "
                                + Words.exactPercent(test.acceptable()) + ".");
    }

    private void decisions(DecisionTable table) {
        file.heading(2, "Decision table");
        file.say(table.note());
        file.table(new ReportTable(
                "The decisions of arm " + arm.id(), table.header().size(), table.header(), table.rows()));
    }

    private void pathways() {
        int cohorts = 1;
        while (StrictMath.pow(arm.cohort().size() + 1, cohorts + 1) <= MOST_PATHWAYS) {
            cohorts++;
        }
        List<Pathway> pathways = PathwayTree.grow(
                        engine, new ArmHistory(List.of(), null, Map.of(), false, Set.of(), false), cohorts)
                .pathways();
        int longest = pathways.stream()
                .mapToInt(pathway -> pathway.steps().size())
                .max()
                .orElse(0);
        List<String> header = Stream.concat(
                        IntStream.rangeClosed(1, longest).mapToObj(number -> "Cohort " + number), Stream.of("Then"))
                .toList();
        file.heading(2, "Dose transition pathways");
        file.say(
                "The table gives the next dose for every outcome of the first " + Words.count(longest, "cohort")
                        + ", each fully followed.",
                "A cell has the dose, and a letter for each patient: T with a DLT, and N without.",
                arm.populations().isEmpty()
                        ? ""
                        : "It begins with population "
                                + arm.populations().get(0).id() + ".");
        file.table(new ReportTable(
                "The first pathways of arm " + arm.id(),
                header.size(),
                header,
                pathways.stream().map(pathway -> row(pathway, longest)).toList()));
    }

    private static List<String> row(Pathway pathway, int cohorts) {
        List<String> row = new ArrayList<>();
        pathway.steps().forEach(step -> row.add(step.dose() + ": " + step.outcomes()));
        row.addAll(Collections.nCopies(cohorts - row.size(), ""));
        String next = pathway.next() == null ? "No dose" : "Dose " + pathway.next();
        row.add(pathway.stoppedBy().isEmpty() ? next : next + "; stops by " + Words.list(pathway.stoppedBy()));
        return row;
    }
}

package org.doseledger.cli.dose;

import static java.util.Objects.requireNonNull;
import static org.doseledger.cli.terminal.TextTable.fixed;
import static org.doseledger.cli.terminal.TextTable.percent;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.cli.terminal.TextTable;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.edition.DoseFeature;
import org.doseledger.engine.method.Blrm;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;

/** A recommendation for a person: the answer and its reasons first, then the figures behind them. */
public final class RecommendationText {
    private static final int MOST_ORDERINGS = 10;

    private final PrintWriter out;
    private final ArmDesign arm;
    private final Recommendation recommendation;
    private final boolean usable;

    RecommendationText(PrintWriter out, ArmEngine engine, Recommendation recommendation) {
        this.out = out;
        this.arm = engine.design();
        usable = recommendation.usableEstimate() || !engine.edition().has(DoseFeature.UNUSABLE_ESTIMATES_ARE_NAMED);
        this.recommendation = recommendation;
    }

    void print(String trial, ArmHistory history) {
        int patients = recommendation.doses().stream()
                .mapToInt(Recommendation.DoseEstimate::patients)
                .sum();
        int dlts = recommendation.doses().stream()
                .mapToInt(Recommendation.DoseEstimate::dlts)
                .sum();
        String population = recommendation.population() == null ? "" : ", population " + recommendation.population();
        out.println(trial + ", arm " + arm.id() + population + ": " + Words.count(patients, "patient")
                + (arm.usesCrm() ? " in the model, " : " under " + arm.methodName() + ", ") + Words.count(dlts, "DLT")
                + ", target " + Words.percent(arm.target()));
        out.println();
        out.println(headline(recommendation));
        recommendation.reasons().forEach(reason -> out.println("  " + reason));
        recommendation.warnings().forEach(warning -> out.println("  Warning: " + warning));
        doses();
        chances();
        orderings();
        shifts();
        rules();
        partlyWeighted(history);
    }

    public static String headline(Recommendation recommendation) {
        Recommendation.OpenCohort open = recommendation.openCohort();
        Recommendation.FinalDose last = recommendation.finalDose();
        return switch (recommendation.action()) {
            case ENROL -> "Enrol the next cohort at dose " + recommendation.dose() + ".";
            case WAIT ->
                open == null
                        ? "Wait for follow-up. The next dose is provisionally " + recommendation.dose() + "."
                        : "The cohort at dose " + open.dose() + " has " + Words.count(open.places(), "place")
                                + " left. The next cohort waits; its dose is provisionally " + recommendation.dose()
                                + ".";
            case HOLD_FOR_SAFETY -> "Hold for safety: no dose is recommended.";
            case STOP_RECRUITING ->
                "Stop recruiting, and complete follow-up. The arm stands at dose " + recommendation.dose() + ".";
            case FINISHED ->
                last == null || last.dose() == null
                        ? "Finished, with no dose."
                        : "Finished. The final dose is " + last.dose() + ".";
        };
    }

    private void doses() {
        TextTable table = new TextTable("lrrrrl", "Dose", "Patients", "DLTs", "Toxicity", "90% interval", "", "");
        for (int i = 0; i < arm.doses().size(); i++) {
            Recommendation.DoseEstimate dose = recommendation.doses().get(i);
            List<String> notes = new ArrayList<>();
            if (dose.id().equals(recommendation.dose())) {
                notes.add("< recommended");
            } else if (dose.id().equals(recommendation.modelDose()) && usable && arm.usesCrm()) {
                notes.add("closest to target");
            }
            if (dose.cleared() && arm.backfill() != null) {
                notes.add("cleared for backfill");
            }
            if (!dose.excludedBy().isEmpty()) {
                notes.add("barred by " + Words.list(dose.excludedBy()));
            }
            table.add(
                    dose.id(),
                    dose.patients(),
                    dose.dlts(),
                    usable ? percent(dose.toxicity()) : "-",
                    dose.lower() == null || !usable ? "-" : percent(dose.lower()) + " to " + percent(dose.upper()),
                    String.join(", ", notes),
                    arm.doses().get(i).label());
        }
        print(table);
    }

    private void chances() {
        if (arm.method() instanceof Blrm blrm) {
            TextTable table = new TextTable(
                    "lrrrr",
                    "Dose",
                    "Amount",
                    "Under " + Words.exactPercent(blrm.targetFrom()),
                    "Within",
                    "Over " + Words.exactPercent(blrm.targetTo()));
            for (int i = 0; i < arm.doses().size(); i++) {
                Recommendation.DoseEstimate dose = recommendation.doses().get(i);
                String amount = Words.exact(requireNonNull(arm.doses().get(i).amount()))
                        + (arm.unit() == null ? "" : " " + arm.unit());
                table.add(dose.id(), amount, percent(dose.under()), percent(dose.within()), percent(dose.over()));
            }
            print(table);
        }
    }

    private void orderings() {
        List<Recommendation.OrderingFit> fits = recommendation.orderings();
        if (fits.size() < 2) {
            return;
        }
        TextTable table = new TextTable("lrl", "Ordering", "Probability", "");
        IntStream.range(0, fits.size())
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> i != recommendation.ordering() - 1)
                        .thenComparingDouble(i -> -fits.get(i).probability()))
                .limit(MOST_ORDERINGS)
                .sorted()
                .forEach(i -> table.add(
                        (i + 1) + ": "
                                + String.join(" < ", arm.orderings().get(i).doses()),
                        percent(fits.get(i).probability()),
                        note(i)));
        if (fits.size() > MOST_ORDERINGS) {
            table.add("and " + (fits.size() - MOST_ORDERINGS) + " more");
        }
        print(table);
    }

    private String note(int ordering) {
        Recommendation.OrderingFit fit = recommendation.orderings().get(ordering);
        boolean chosen = ordering == recommendation.ordering() - 1;
        if (!fit.tied()) {
            return chosen ? "chosen" : "";
        }
        return (chosen ? "tied and drawn" : "tied") + ", gives "
                + (fit.dose() == null ? "no dose" : "dose " + fit.dose());
    }

    private void shifts() {
        if (!recommendation.shifts().isEmpty()) {
            TextTable table = new TextTable("lrrl", "Population", "Shift in ranks", "Probability", "");
            recommendation
                    .shifts()
                    .forEach(shift -> table.add(
                            shift.population(),
                            shift.ranks(),
                            percent(shift.probability()),
                            shift.chosen() ? "chosen" : ""));
            print(table);
        }
    }

    private void rules() {
        TextTable table = new TextTable("l", "Stopping rule", "Fired", "");
        recommendation
                .stopping()
                .forEach(check -> table.add(
                        check.rule(),
                        check.triggered() ? (check.waived() ? "waived" : "YES") : "no",
                        check.explanation()));
        print(table);
    }

    private void partlyWeighted(ArmHistory history) {
        TextTable table = new TextTable("llrrl", "Patient", "Dose", "Days", "Weight", "");
        boolean any = false;
        for (int i = 0; i < history.patients().size(); i++) {
            Observation patient = history.patients().get(i);
            boolean partial = !patient.dlt() && patient.days() < arm.followUp().windowDays();
            if (partial || patient.standing() == Observation.Standing.NON_EVALUABLE) {
                any = true;
                String standing = switch (patient.standing()) {
                    case ON_TRIAL -> "in follow-up";
                    case LEFT -> "left the trial";
                    case NON_EVALUABLE -> "non-evaluable";
                };
                table.add(
                        patient.patient(),
                        patient.dose(),
                        patient.days(),
                        fixed(recommendation.patients().get(i).weight(), 3),
                        standing);
            }
        }
        if (any) {
            print(table);
        }
    }

    private void print(TextTable table) {
        out.println();
        table.print(out);
    }
}

package org.doseledger.decision.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.doseledger.engine.audit.ControlRate;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Ordering;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.Observation;
import org.doseledger.formats.plot.CategoryChart;
import org.doseledger.formats.plot.LineChart;
import org.doseledger.formats.plot.MethodPicture;
import org.doseledger.formats.plot.Plot;
import org.doseledger.formats.plot.Scale;
import org.doseledger.formats.plot.Timeline;
import org.jspecify.annotations.Nullable;

/** The plots of an arm. */
public final class ArmPlots {
    private static final int MOST_ORDERINGS = 6;

    private final ArmReview review;

    ArmPlots(ArmReview review) {
        this.review = review;
    }

    public Plot toxicity(int width, int height) {
        List<ArmReview.DoseRow> doses = review.doses();
        List<String> ids = doses.stream().map(dose -> dose.estimate().id()).toList();
        CategoryChart chart = new CategoryChart("Toxicity by dose", "Dose", ids, Scale.percent("Chance of a DLT"))
                .intervals(
                        "Estimate, 90% interval",
                        column(doses, ArmReview.DoseRow::toxicity),
                        column(doses, ArmReview.DoseRow::lower),
                        column(doses, ArmReview.DoseRow::upper))
                .points("Observed", column(doses, ArmReview.DoseRow::observed))
                .level("Target", review.design().target());
        ControlRate controls = review.controls();
        if (controls != null && controls.rate() != null) {
            chart.level("Controls", controls.rate());
        }
        int chosen = review.summary().dose() == null
                ? -1
                : ids.indexOf(review.summary().dose());
        if (chosen >= 0) {
            chart.highlight(review.summary().doseMeaning(), chosen);
        }
        return chart.draw(width, height);
    }

    /** Empty under the CRM, which has no picture beside its toxicities. */
    public String methodTitle() {
        return MethodPicture.title(review.design()).orElse("");
    }

    public Plot method(int width, int height) {
        ArmSummary arm = review.summary();
        List<Observation> patients =
                arm.arm().history(arm.track(), arm.trial().today()).patients();
        return MethodPicture.draw(review.design(), review.recommendation(), patients, width, height)
                .orElseThrow();
    }

    /** As many plots as the patients need, so that each fits on a sheet of paper. */
    public List<Plot> timelines(int width, int rowsEach) {
        List<Timeline.Row> rows = review.patients().stream().map(ArmPlots::row).toList();
        List<Plot> plots = new ArrayList<>();
        for (int first = 0; first < rows.size(); first += rowsEach) {
            int end = Math.min(rows.size(), first + rowsEach);
            plots.add(Timeline.draw(
                    "Follow-up of each patient",
                    rows.subList(first, end),
                    marks(review.patients().subList(first, end)),
                    width));
        }
        return plots;
    }

    /** The most probable orderings, over the recommendations that were made with today's list of orderings. */
    public Plot orderings(int width, int height) {
        List<Entry> entries =
                review.recommendations().filter(this::hasTheseOrderings).toList();
        double[] events = entries.stream().mapToDouble(Entry::seq).toArray();
        LineChart chart = new LineChart("Orderings over time", Scale.count("Event"), Scale.percent("Probability"));
        review.orderings().stream()
                .sorted(Comparator.comparingDouble(ordering -> -ordering.fit().probability()))
                .limit(MOST_ORDERINGS)
                .map(ArmReview.OrderingRow::number)
                .sorted()
                .forEach(number -> chart.line(
                        "Ordering " + number,
                        events,
                        entries.stream()
                                .mapToDouble(entry -> ((DoseRecommended) entry.event())
                                        .recommendation()
                                        .orderings()
                                        .get(number - 1)
                                        .probability())
                                .toArray()));
        return chart.draw(width, height);
    }

    private boolean hasTheseOrderings(Entry entry) {
        TrialDesign then =
                review.summary().trial().designs().get(((DoseRecommended) entry.event()).designVersion() - 1);
        return then.arm(review.design().id()).map(ArmPlots::orders).equals(Optional.of(orders(review.design())));
    }

    private static List<List<String>> orders(ArmDesign arm) {
        return arm.orderings().stream().map(Ordering::doses).toList();
    }

    /** The timeline draws the DLT that counts itself. */
    private static List<Timeline.Happening> marks(List<ArmReview.PatientLine> lines) {
        List<Timeline.Happening> marks = new ArrayList<>();
        for (int row = 0; row < lines.size(); row++) {
            for (Incident incident : Incident.of(lines.get(row).summary())) {
                Incident.Kind kind = incident.kind();
                if (kind != null && kind != Incident.Kind.DLT) {
                    marks.add(new Timeline.Happening(
                            row,
                            incident.date(),
                            kind.label(),
                            List.of(Incident.Kind.values()).indexOf(kind)));
                }
            }
        }
        return marks;
    }

    private static Timeline.Row row(ArmReview.PatientLine line) {
        PatientSummary summary = line.summary();
        Patient patient = summary.patient();
        Timeline.Ending ending = summary.dlt() && patient.evaluable()
                ? Timeline.Ending.DLT
                : patient.left() != null || !patient.evaluable() ? Timeline.Ending.LEFT : Timeline.Ending.NONE;
        return new Timeline.Row(
                patient.id() + ", dose " + patient.dose(),
                line.weight() == null ? "not counted" : "weight " + Display.decimals(line.weight(), 2),
                Objects.requireNonNullElse(patient.start(), patient.admission().date()),
                Math.min(summary.days(), summary.design().followUp().windowDays()),
                summary.design().followUp().windowDays(),
                ending);
    }

    private static double[] column(
            List<ArmReview.DoseRow> doses, Function<ArmReview.DoseRow, @Nullable Double> figure) {
        return doses.stream()
                .mapToDouble(dose -> Objects.requireNonNullElse(figure.apply(dose), Double.NaN))
                .toArray();
    }
}

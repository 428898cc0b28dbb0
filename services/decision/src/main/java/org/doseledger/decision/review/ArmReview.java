package org.doseledger.decision.review;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.doseledger.engine.audit.ControlRate;
import org.doseledger.engine.audit.History;
import org.doseledger.engine.audit.Tolerance;
import org.doseledger.engine.conduct.event.CommitteeDecided;
import org.doseledger.engine.conduct.event.DoseRecommended;
import org.doseledger.engine.conduct.event.Entry;
import org.doseledger.engine.conduct.state.Patient;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.method.DecisionTable;
import org.doseledger.engine.method.Methods;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/** Everything that a committee reads about an arm at one point in its history. */
public final class ArmReview {
    private final History history;
    private final ArmSummary summary;
    private final Predicate<Patient> visible;
    private final boolean everySite;
    private final List<PatientLine> patients;

    /**
     * The summary's state is the history's own, or an earlier one.
     *
     * @param everySite whether the reader may see what is not about one patient of theirs
     */
    public ArmReview(History history, ArmSummary summary, Predicate<Patient> visible, boolean everySite) {
        this.history = history;
        this.summary = summary;
        this.visible = visible;
        this.everySite = everySite;
        this.patients = lines();
    }

    public ArmSummary summary() {
        return summary;
    }

    public Recommendation recommendation() {
        return summary.track().recommendation();
    }

    public ArmDesign design() {
        return summary.arm().design();
    }

    /** The last event that is taken into account. */
    public Entry last() {
        return history.entries().get((int) summary.trial().seq() - 1);
    }

    public List<DoseRow> doses() {
        return recommendation().doses().stream()
                .map(dose -> new DoseRow(
                        dose,
                        Display.doseLabel(design(), dose.id()),
                        formerLabels(dose.id()),
                        dose.id().equals(summary.dose()),
                        dose.id().equals(recommendation().modelDose()),
                        recommendation().usableEstimate()))
                .toList();
    }

    /** What the dose is called that the method points to before any bar. */
    public String aim() {
        return design().usesCrm() ? "Closest to the target" : "The method's choice";
    }

    /** Whether each dose has its chances of being under, within and over a target interval. */
    public boolean hasChances() {
        return recommendation().doses().stream().anyMatch(dose -> dose.within() != null);
    }

    public List<String> method() {
        return Methods.describe(design());
    }

    /** Null under a method that fits a curve. */
    public @Nullable DecisionTable decisionTable() {
        return DecisionTable.of(design()).orElse(null);
    }

    public List<RuleRow> rules() {
        return recommendation().stopping().stream().map(RuleRow::new).toList();
    }

    public List<PatientLine> patients() {
        return patients;
    }

    public List<SafetyRecord> safety() {
        return SafetyRecord.of(summary, visible, everySite);
    }

    /** The labels that patients had a dose under, where an amendment has since changed it. */
    private String formerLabels(String dose) {
        return summary.arm().patients().stream()
                .filter(patient -> dose.equals(patient.dose()))
                .map(patient -> new PatientSummary(
                        summary.trial(), patient, summary.trial().today()))
                .filter(PatientSummary::relabelled)
                .collect(Collectors.groupingBy(PatientSummary::treatmentLabel, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(given ->
                        Words.count(given.getValue().intValue(), "patient") + " had it as “" + given.getKey() + "”")
                .collect(Collectors.joining("; "));
    }

    private List<PatientLine> lines() {
        Map<String, Double> weights = new HashMap<>();
        recommendation().patients().forEach(patient -> weights.put(patient.id(), patient.weight()));
        LocalDate date = summary.trial().dateAt(last().recordedAt());
        return summary.arm().patients().stream()
                .filter(visible)
                .map(patient ->
                        new PatientLine(new PatientSummary(summary.trial(), patient, date), weights.get(patient.id())))
                .toList();
    }

    public List<OrderingRow> orderings() {
        return IntStream.range(0, design().usesCrm() ? design().orderings().size() : 0)
                .mapToObj(i -> new OrderingRow(
                        i + 1,
                        String.join(" < ", design().orderings().get(i).doses()),
                        recommendation().orderings().get(i),
                        i + 1 == recommendation().ordering()))
                .toList();
    }

    /** Null in a trial without controls. */
    public @Nullable ControlRate controls() {
        return summary.trial().design().control() == null ? null : ControlRate.ofAll(summary.trial(), summary.arm());
    }

    /** Null unless somebody was randomised to control while this arm was on offer. */
    public @Nullable ControlRate concurrentControls() {
        ControlRate rate = ControlRate.ofConcurrent(summary.trial(), summary.arm());
        return rate.patients() == 0 ? null : rate;
    }

    public @Nullable Tolerance tolerance() {
        return Tolerance.of(summary.arm()).orElse(null);
    }

    public List<Recommendation.Closing> closedPopulations() {
        Map<String, String> closed = summary.arm().closedPopulations();
        return design().populations().stream()
                .map(Population::id)
                .filter(closed::containsKey)
                .map(id -> new Recommendation.Closing(id, requireNonNull(closed.get(id))))
                .toList();
    }

    public boolean hasOutcome() {
        return recommendation().finalDose() != null || !closedPopulations().isEmpty();
    }

    public @Nullable Changes changes() {
        return Changes.of(history, summary);
    }

    /** The committee's decisions on the arm so far, oldest first. */
    public List<Decision> decisions() {
        return entries()
                .filter(entry -> entry.event() instanceof CommitteeDecided decided
                        && decided.arm().equals(design().id()))
                .map(Decision::of)
                .toList();
    }

    public ArmPlots plots() {
        return new ArmPlots(this);
    }

    /** This track's recommendations so far, oldest first. */
    Stream<Entry> recommendations() {
        return entries()
                .filter(entry -> entry.event() instanceof DoseRecommended recommended
                        && recommended.arm().equals(design().id())
                        && summary.track().covers(recommended.recommendation().population()));
    }

    private Stream<Entry> entries() {
        return history.entries().stream().limit(summary.trial().seq());
    }

    /** One dose, and whether it is the one that is put forward or the one that the model alone would give. */
    public record DoseRow(
            Recommendation.DoseEstimate estimate,
            String label,
            String formerLabels,
            boolean chosen,
            boolean closest,
            boolean usable) {
        /** Null where there is no estimate to show. */
        public @Nullable Double toxicity() {
            return usable ? estimate.toxicity() : null;
        }

        public @Nullable Double lower() {
            return usable ? estimate.lower() : null;
        }

        public @Nullable Double upper() {
            return usable ? estimate.upper() : null;
        }

        public @Nullable Double observed() {
            return estimate.patients() == 0 ? null : (double) estimate.dlts() / estimate.patients();
        }

        public String interval() {
            return lower() == null
                    ? Display.NOTHING
                    : Display.percent(estimate.lower()) + " to " + Display.percent(estimate.upper());
        }

        public String barredBy() {
            return String.join(", ", estimate.excludedBy());
        }
    }

    /** One stopping rule. */
    public record RuleRow(Recommendation.RuleCheck check) {
        public Status status() {
            if (!check.triggered()) {
                return Status.quiet("Not met");
            } else if (check.waived()) {
                return Status.waiting("Met, and waived");
            }
            return check.kind() == Recommendation.RuleKind.SAFETY ? Status.danger("Fired") : Status.good("Met");
        }

        /** The figure as a percentage of its threshold; null when there is no figure, or the threshold is zero. */
        public @Nullable Integer nearness() {
            Double value = check.value();
            return value == null || check.threshold() <= 0
                    ? null
                    : (int) Math.min(100, 100 * value / check.threshold());
        }
    }

    /** A patient, and the weight in the likelihood, which is null for one who is not in it. */
    public record PatientLine(
            PatientSummary summary, @Nullable Double weight) {}

    /** One ordering, counted from 1. */
    public record OrderingRow(int number, String doses, Recommendation.OrderingFit fit, boolean chosen) {}
}

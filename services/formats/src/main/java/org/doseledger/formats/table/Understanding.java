package org.doseledger.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.Dose;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a reading made of its files, for a person to check against their own count.
 *
 * @param sources which column or field gave each fact
 * @param doses the patients at each dose that has any, in the design's order
 */
public record Understanding(List<Source> sources, List<Count> doses) {
    public static final Understanding NONE = new Understanding(List.of(), List.of());

    private static final int MOST_NAMED = 12;

    /** A fact, such as {@code dose}, and where it was read. */
    public record Source(String fact, String from) {}

    /**
     * The patients at one dose.
     *
     * @param dose null for the control
     * @param dlts the evaluable ones with a DLT inside the window
     */
    public record Count(
            String arm,
            @Nullable String dose,
            String label,
            List<String> patients,
            List<String> dlts,
            List<String> notEvaluable) {}

    /** One patient, as far as a count goes. */
    public record Counted(
            String patient, String arm, @Nullable String dose, boolean dlt, boolean evaluable) {}

    public static Understanding of(List<Source> sources, List<Counted> patients, TrialDesign design) {
        List<Count> counts = new ArrayList<>();
        for (ArmDesign arm : design.arms()) {
            for (Dose dose : arm.doses()) {
                counts.add(count(patients, arm.id(), dose.id(), dose.label()));
            }
        }
        Control control = design.control();
        if (control != null) {
            counts.add(count(patients, control.id(), null, control.label()));
        }
        counts.removeIf(count -> count.patients().isEmpty());
        return new Understanding(List.copyOf(sources), List.copyOf(counts));
    }

    /** The sources in one sentence, then a sentence for each dose. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!sources.isEmpty()) {
            lines.add(sources.stream()
                    .map(source -> source.fact() + " from " + source.from())
                    .collect(Collectors.joining("; ", "Read ", ".")));
        }
        for (Count count : doses) {
            boolean labelled = !count.label().isEmpty() && !count.label().equals(count.dose());
            lines.add(
                    (count.dose() == null ? "Control " + count.arm() : "Arm " + count.arm() + ", dose " + count.dose())
                            + (labelled ? " (" + count.label() + ")" : "") + ": "
                            + Words.count(count.patients().size(), "patient") + named(count.patients()) + ", "
                            + Words.count(count.dlts().size(), "DLT") + named(count.dlts())
                            + (count.notEvaluable().isEmpty()
                                    ? ""
                                    : ", " + count.notEvaluable().size() + " not evaluable"
                                            + named(count.notEvaluable()))
                            + ".");
        }
        return lines;
    }

    private static String named(List<String> ids) {
        return ids.isEmpty() || ids.size() > MOST_NAMED ? "" : " (" + String.join(", ", ids) + ")";
    }

    private static Count count(List<Counted> all, String arm, @Nullable String dose, String label) {
        List<Counted> here = all.stream()
                .filter(each -> each.arm().equals(arm) && Objects.equals(each.dose(), dose))
                .toList();
        return new Count(
                arm,
                dose,
                label,
                ids(here, each -> true),
                ids(here, each -> each.dlt() && each.evaluable()),
                ids(here, each -> !each.evaluable()));
    }

    private static List<String> ids(List<Counted> patients, Predicate<Counted> wanted) {
        return patients.stream().filter(wanted).map(Counted::patient).toList();
    }
}

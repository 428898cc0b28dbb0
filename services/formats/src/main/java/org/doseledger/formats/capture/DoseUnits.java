package org.doseledger.formats.capture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.capture.FieldMapping.Item;
import org.doseledger.formats.sheet.Choices;
import org.doseledger.formats.sheet.Doubt.Kind;
import org.doseledger.formats.table.Amount;
import org.doseledger.formats.text.Wording;

/** A mapping gives meaning to a bare number. The same number in another unit, or on another schedule, is another dose. */
final class DoseUnits {
    private static final Pattern UNIT = Pattern.compile("(?i)e[xc]dosu|doseu|avalu|.*dos(e|ing).*[_ ]units?");
    private static final Pattern SCHEDULE =
            Pattern.compile("(?i)e[xc]dosfrq|.*dos(e|ing).*[_ ](freq(uency)?|schedule)");

    private final Datasets datasets;
    private final TrialDesign design;
    private final Selector dose;
    private final List<First> firsts = new ArrayList<>();

    private record First(String patient, Dataset.Row row, String drug, String id) {}

    DoseUnits(Datasets datasets, TrialDesign design) {
        this.datasets = datasets;
        this.design = design;
        dose = datasets.mapping().get(Item.DOSE);
    }

    /** Takes a patient's first dose, of one drug of a combination or else of "", and the design's id for it. */
    void note(String patient, Dataset.Row row, String drug, String id) {
        firsts.add(new First(patient, row, drug, id));
    }

    /** Once every patient has been noted. */
    void question() {
        for (String column : datasets.of(dose).named(UNIT)) {
            compare(column, first -> FirstDoses.drug(first.row()) + "\n" + first.drug(), true);
        }
        for (String column : datasets.of(dose).named(SCHEDULE)) {
            compare(column, first -> FirstDoses.drug(first.row()) + "\n" + first.drug() + "\n" + first.id(), false);
        }
    }

    private void compare(String column, Function<First, String> group, boolean isUnit) {
        Function<First, String> value = first -> Choices.squeezed(first.row().code(column));
        Map<String, List<First>> groups = firsts.stream()
                .filter(first -> !value.apply(first).isEmpty())
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()));
        for (List<First> alike : groups.values()) {
            Map<String, Long> counts =
                    alike.stream().collect(Collectors.groupingBy(value, LinkedHashMap::new, Collectors.counting()));
            String usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            for (First first : alike) {
                Optional<String> unit = Amount.unitIn(first.row().code(column));
                Optional<String> labelled = isUnit && unit.isPresent() ? unitOfLabel(first) : Optional.empty();
                if (labelled.isPresent()
                        ? !labelled.equals(unit)
                        : !value.apply(first).equals(usual)) {
                    datasets.doubts()
                            .raise(
                                    Kind.UNIT,
                                    first.patient(),
                                    Subject.who(first.patient())
                                            + " is counted at dose " + first.id() + ", but has "
                                            + first.row().said(column) + ", where "
                                            + (labelled.isPresent() ? "the design has " : "others have ")
                                            + Wording.quote(labelled.orElse(usual)) + ".");
                }
            }
        }
    }

    /** When the design labels the dose with this very number, and so means the same measure. */
    private Optional<String> unitOfLabel(First first) {
        List<String> units = design.arms().stream()
                .flatMap(arm -> arm.doses().stream())
                .filter(each -> first.drug().isEmpty() && each.id().equals(first.id()))
                .flatMap(each -> Amount.of(each.label()).stream())
                .filter(amount -> first.row()
                        .cell(dose.column())
                        .asNumber()
                        .filter(amount::is)
                        .isPresent())
                .map(Amount::unit)
                .distinct()
                .toList();
        return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
    }
}

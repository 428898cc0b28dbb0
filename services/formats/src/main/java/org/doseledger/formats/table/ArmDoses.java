package org.doseledger.formats.table;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.formats.sheet.Cell;
import org.doseledger.formats.sheet.Choices;

/** The two things that a cell can mean among an arm's doses: an id or a label, and a bare amount. */
final class ArmDoses {
    private final ArmDesign arm;
    private final Choices choices;
    private final Map<String, Amount> amounts = new LinkedHashMap<>();

    ArmDoses(ArmDesign arm) {
        this.arm = arm;
        Map<String, String> labels = new LinkedHashMap<>();
        arm.doses().forEach(dose -> {
            labels.put(dose.id(), dose.label());
            Amount.of(dose.label()).ifPresent(amount -> amounts.put(dose.id(), amount));
        });
        choices = new Choices("dose of arm " + arm.id(), labels);
    }

    ArmDesign arm() {
        return arm;
    }

    Choices choices() {
        return choices;
    }

    Optional<String> byName(Cell cell) {
        return cell.asOneOf(choices);
    }

    /** The one dose with this amount. The unit is empty when the table gives none. */
    Optional<String> byAmount(Cell cell, String unit) {
        List<String> ids = amounts.keySet().stream()
                .filter(id -> hasAmount(id, cell, unit))
                .toList();
        return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
    }

    boolean hasAmount(String dose, Cell cell, String unit) {
        Optional<BigDecimal> number = cell.asNumber();
        return amount(dose)
                .filter(amount -> number.filter(amount::is).isPresent())
                .filter(amount -> unit.isEmpty() || unit.equals(amount.unit()))
                .isPresent();
    }

    Optional<Amount> amount(String dose) {
        return Optional.ofNullable(amounts.get(dose));
    }

    /** Whether the design has no amounts but its ids, as with doses 10, 20 and 40. */
    boolean idsAreAmounts() {
        return amounts.isEmpty()
                && arm.doseIds().stream().allMatch(id -> id.matches("\\d{1,9}(\\.\\d+)?"))
                && arm.doseIds().stream()
                        .anyMatch(id -> Double.parseDouble(id) > 2 * arm.doses().size());
    }
}

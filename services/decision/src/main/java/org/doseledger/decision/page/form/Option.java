package org.doseledger.decision.page.form;

import java.util.List;
import org.doseledger.decision.review.Display;
import org.doseledger.engine.design.ArmDesign;

/** One choice of a list, a group of radio buttons or a group of check boxes. */
public record Option(String value, String label) {
    public static Option of(String value) {
        return new Option(value, value);
    }

    /** An id, followed by its label if it has one. */
    public static Option labelled(String id, String label) {
        return new Option(id, label.isEmpty() ? id : id + ": " + label);
    }

    public static List<Option> doses(ArmDesign arm) {
        return arm.doses().stream()
                .map(dose -> labelled(dose.id(), Display.label(dose, arm.unit())))
                .toList();
    }
}

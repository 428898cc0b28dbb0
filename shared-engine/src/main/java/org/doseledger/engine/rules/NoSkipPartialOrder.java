package org.doseledger.engine.rules;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.DoseFeature;

/** Give an untried dose only after every dose that all orderings put before it, those before the start aside. */
@Meaning("An untried dose is given only once all that precede it in every ordering have been tried. Doses that"
        + " precede the start need not be.")
public record NoSkipPartialOrder() implements Restriction {
    static final String NAME = "no-skip-partial-order";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {}

    @Override
    public long allowed(ArmView arm) {
        long owed = owed(arm);
        long allowed = arm.tried();
        for (int dose = 0; dose < arm.ladder().size(); dose++) {
            if ((arm.ladder().predecessors(dose) & owed) == 0) {
                allowed |= DoseSet.of(dose);
            }
        }
        return allowed;
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        List<String> untried = arm.ladder().ids(arm.ladder().predecessors(dose) & owed(arm));
        return Words.list(untried) + ", less toxic in every ordering, must be tried first";
    }

    @Override
    public long openingTheWay(ArmView arm, int barred) {
        return arm.edition().has(DoseFeature.PARTIAL_ORDERS_ARE_CLIMBED)
                ? arm.ladder().predecessors(barred) & owed(arm)
                : 0;
    }

    private static long owed(ArmView arm) {
        return ~(arm.tried() | arm.ladder().predecessors(arm.startDose()));
    }
}

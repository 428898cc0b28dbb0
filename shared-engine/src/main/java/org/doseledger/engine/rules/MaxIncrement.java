package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.edition.Edition;
import org.doseledger.engine.edition.Since;

/** Limit how much the amount may grow in one escalation. */
@Since(Edition.V1_1)
@Meaning("No amount is given that is more than {factor:number} times that of the {from}.")
public record MaxIncrement(
        double factor, @DefaultValue("highest-tried") NoSkip.From from) implements Restriction {
    static final String NAME = "max-increment";
    private static final int LARGEST_FACTOR = 1000;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        mistakes.at("factor")
                .require(
                        factor > 1 && factor <= LARGEST_FACTOR,
                        "must be above 1 and at most " + LARGEST_FACTOR + ", where 2 allows a doubling, but is "
                                + factor);
        mistakes.at("rule")
                .require(
                        arm.doses().stream().allMatch(dose -> dose.amount() != null),
                        NAME + " needs every dose's amount; write a dose as {id: 1, amount: 10}");
    }

    @Override
    public long allowed(ArmView arm) {
        // The allowance keeps three times 0.7 from falling short of 2.1.
        double most = arm.tried() == 0
                ? arm.ladder().amount(arm.startDose())
                : factor * arm.ladder().amount(base(arm)) * (1 + 1e-12);
        long allowed = 0;
        for (int dose = 0; dose < arm.ladder().size(); dose++) {
            allowed |= arm.ladder().amount(dose) <= most ? DoseSet.of(dose) : 0;
        }
        return allowed;
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        if (arm.tried() == 0) {
            return "no dose has been tried yet";
        }
        return "its amount, " + Words.exact(arm.ladder().amount(dose)) + ", is more than " + Words.exact(factor)
                + " times the " + Words.exact(arm.ladder().amount(base(arm))) + " of dose "
                + arm.ladder().id(base(arm));
    }

    private int base(ArmView arm) {
        int base = arm.lastDose();
        for (long tried = from == NoSkip.From.HIGHEST_TRIED ? arm.tried() : 0; tried != 0; tried &= tried - 1) {
            int dose = DoseSet.lowest(tried);
            base = arm.ladder().amount(dose) > arm.ladder().amount(base) ? dose : base;
        }
        return base;
    }
}

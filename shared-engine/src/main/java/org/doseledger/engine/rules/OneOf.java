package org.doseledger.engine.rules;

import java.util.List;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Limits;
import org.doseledger.engine.design.Mistakes;

/** Once one of these doses has been tried, give none of the others. */
@Meaning("Once one of the doses {doses} has been tried, none of the others is given.")
public record OneOf(List<String> doses) implements Restriction {
    static final String NAME = "one-of";

    public OneOf {
        doses = List.copyOf(doses);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void check(ArmDesign arm, Mistakes mistakes) {
        if (mistakes.at("doses").count(doses.size(), 2, Limits.DOSES)) {
            for (int i = 0; i < doses.size(); i++) {
                mistakes.at("doses", i).dose(arm, doses.get(i));
                mistakes.at("doses", i).require(doses.indexOf(doses.get(i)) == i, "is listed twice");
            }
        }
    }

    @Override
    public long allowed(ArmView arm) {
        long members = members(arm);
        return (members & arm.tried()) == 0 ? DoseSet.ALL : ~members | arm.tried();
    }

    @Override
    public String whyNot(ArmView arm, int dose) {
        return "only one of " + Words.list(doses) + " may be used, and "
                + arm.ladder().id(DoseSet.lowest(members(arm) & arm.tried())) + " has been";
    }

    private long members(ArmView arm) {
        long members = 0;
        for (int i = 0; i < doses.size(); i++) {
            members |= DoseSet.of(arm.ladder().place(doses.get(i)));
        }
        return members;
    }
}

package org.doseledger.engine.rules;

import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Method;
import org.doseledger.engine.design.Mistakes;
import org.doseledger.engine.design.Rule;

/** What a rule needs of the rest of an arm. */
final class Needs {
    private Needs() {}

    /** A rule that asks how likely a dose is to be too toxic needs a method that fits a curve. */
    static void curve(Rule rule, ArmDesign arm, Mistakes mistakes, String inItsPlace) {
        Method method = arm.method();
        mistakes.at("rule")
                .require(
                        method == null || method.fitsCurve(),
                        rule.name() + " makes no sense under " + arm.methodName() + ", which fits no curve; use "
                                + inItsPlace + ", which needs none");
    }
}

package org.doseledger.engine.design;

import java.util.List;

/** A way other than the CRM to pick an arm's next and final dose, with the figures that the protocol gives it. */
public interface Method {
    /** The method as a design file names it, such as {@code boin}. */
    String name();

    /** Reports whatever in the arm is wrong for this method. The rest of the arm may be wrong too. */
    void check(ArmDesign arm, Mistakes mistakes);

    /** Whether it fits a curve, and so can say how likely any dose is to be too toxic, tried or not. */
    boolean fitsCurve();

    /** Whether every member of a cohort must finish the window before the next dose is decided. */
    boolean needsFullFollowUp();

    /** The stopping rules that are part of the method. */
    List<Rule> stopping();

    /** What it does with the arm's figures, in sentences for a protocol. */
    List<String> describe(ArmDesign arm);

    /** Where the interval of toxicities that it aims for begins; NaN for a method that has none. */
    default double targetFrom() {
        return Double.NaN;
    }

    /** Where that interval ends. */
    default double targetTo() {
        return Double.NaN;
    }
}

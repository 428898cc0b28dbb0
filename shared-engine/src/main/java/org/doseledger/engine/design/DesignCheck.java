package org.doseledger.engine.design;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds every mistake in a design that its shape alone does not show. */
public final class DesignCheck {
    /** Characters that need no escaping in a URL, and not dots alone, which a URL reads as a relative path. */
    private static final Pattern ID = Pattern.compile("(?!\\.+$)[A-Za-z0-9._-]{1," + Limits.ID_LENGTH + "}");

    /** Room for thirds written as 0.333. Priors are normalised when they are used. */
    private static final double PRIOR_SUM_TOLERANCE = 0.0025;

    private DesignCheck() {}

    /** Empty when the design can be run. */
    public static List<Mistake> mistakes(TrialDesign design) {
        Mistakes mistakes = new Mistakes();
        id(design.trial(), mistakes.at("trial"));
        label(design.title(), mistakes.at("title"));
        mistakes.at("seed").between(design.seed(), -Limits.SEED, Limits.SEED);
        mistakes.at("committee.signatures").between(design.signatures(), 1, Limits.SIGNATURES);
        Set<String> armIds = new HashSet<>();
        Control control = design.control();
        if (control != null) {
            armIds.add(control.id());
            control(control, mistakes.at("control"));
        }
        mistakes.at("arms").count(design.arms().size(), 1, Limits.ARMS);
        for (int i = 0; i < Math.min(design.arms().size(), Limits.ARMS); i++) {
            ArmDesign arm = design.arms().get(i);
            Mistakes at = mistakes.at("arms", i);
            at.at("id").require(armIds.add(arm.id()), "\"" + arm.id() + "\" already names an arm or the control");
            ArmCheck.check(arm, at);
        }
        return mistakes.all();
    }

    /** The mistakes of one arm taken alone, with places that start inside it. */
    public static List<Mistake> mistakes(ArmDesign arm) {
        Mistakes mistakes = new Mistakes();
        ArmCheck.check(arm, mistakes);
        return mistakes.all();
    }

    private static void control(Control control, Mistakes at) {
        id(control.id(), at.at("id"));
        label(control.label(), at.at("label"));
        at.at("maxPatients").between(control.maxPatients(), 1, Limits.PATIENTS);
        Control.Ratio ratio = control.ratio();
        if (ratio != null) {
            at.at("ratio.treated").between(ratio.treated(), 1, Limits.RATIO);
            at.at("ratio.control").between(ratio.control(), 1, Limits.RATIO);
        }
    }

    static void id(String id, Mistakes at) {
        at.require(
                ID.matcher(id).matches(),
                "must be 1 to " + Limits.ID_LENGTH + " letters, digits, dots, hyphens or underscores, but is \"" + id
                        + "\"");
    }

    static void label(String label, Mistakes at) {
        at.require(label.length() <= Limits.LABEL_LENGTH, "must be at most " + Limits.LABEL_LENGTH + " characters");
        at.require(label.indexOf('\0') < 0, "must not hold a NUL character");
    }

    /** Checks the priors of the entries of the list under {@code key}. */
    static void priors(List<Double> priors, String key, Mistakes at) {
        boolean each = true;
        double sum = 0;
        for (int i = 0; i < priors.size(); i++) {
            double prior = priors.get(i);
            each &= at.at(key, i)
                    .at("prior")
                    .require(prior > 0 && prior <= 1, "must be above 0 and at most 1, but is " + prior);
            sum += prior;
        }
        if (each) {
            at.at(key)
                    .require(
                            Math.abs(sum - 1) <= PRIOR_SUM_TOLERANCE,
                            "the priors must sum to 1, but sum to " + Math.round(sum * 1e6) / 1e6);
        }
    }
}

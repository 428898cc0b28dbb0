package org.doseledger.engine.design;

/** Checks that an arm has the keys that its method needs, and none that make no sense under it. */
final class MethodCheck {
    private MethodCheck() {}

    /** Says whether the arm has a CRM that can be checked further. */
    static boolean check(ArmDesign arm, Mistakes at) {
        Method method = arm.method();
        if (method == null) {
            boolean skeleton = at.at("skeleton").require(arm.skeleton() != null, "is needed under the CRM");
            return at.at("model").require(arm.model() != null, "is needed under the CRM") && skeleton;
        }
        String under = "makes no sense under " + method.name();
        String wayOut = "; leave it out, or leave out method to use the CRM";
        at.at("skeleton").require(arm.skeleton() == null, under + wayOut);
        at.at("model").require(arm.model() == null, under + wayOut);
        at.at("orderings")
                .require(
                        arm.orderings().stream()
                                .allMatch(ordering -> ordering.doses().equals(arm.doseIds())),
                        under + ", which takes the doses in their listed order" + wayOut);
        at.at("populations")
                .require(
                        arm.populations().isEmpty(),
                        under + "; give each population an arm of its own, or leave out method to use the CRM");
        at.at("finalDose")
                .require(
                        arm.finalDose() == ArmDesign.FinalDoseRule.MODEL,
                        under + ", which has its own rule for the final dose" + wayOut);
        if (!method.fitsCurve()) {
            String stepwise = under + ", which always moves one dose at a time; leave it out";
            at.at("initialEscalation").require(arm.initialEscalation().isEmpty(), stepwise);
            for (int i = 0; i < Math.min(arm.doses().size(), Limits.DOSES); i++) {
                at.at("doses", i).at("optional").require(!arm.doses().get(i).optional(), stepwise);
            }
        }
        if (method.needsFullFollowUp()) {
            String why = " under " + method.name()
                    + ", which decides on fully followed cohorts; tite-boin, blrm and the CRM can use partial follow-up";
            int window = arm.followUp().windowDays();
            at.at("followUp.weights")
                    .require(arm.followUp().weighting() == FollowUp.Weighting.COMPLETE, "must be complete" + why);
            at.at("cohort.minFollowUpDays")
                    .require(
                            arm.cohort().minFollowUpDays() >= window,
                            "must be the whole window of " + window + " days" + why);
        }
        method.check(arm, at);
        return false;
    }
}

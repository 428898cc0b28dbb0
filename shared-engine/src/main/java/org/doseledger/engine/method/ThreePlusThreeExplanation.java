package org.doseledger.engine.method;

import java.util.List;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Words;

/** The reasons of the 3+3 design. */
record ThreePlusThreeExplanation(ThreePlusThreeMethod method, MethodView arm) implements Explanation {

    @Override
    public String aim(int aim) {
        int current = arm.lastDose();
        int failed = ThreePlusThreeMethod.failed(arm);
        String then = method.complete(arm) ? "the arm ends on dose " + id(aim) : "three more on dose " + id(aim);
        if (failed <= Math.min(current + 1, arm.ladder().top())) {
            return counts(failed) + " fails it, so " + (failed == 0 ? "no dose is left" : then);
        }
        if (aim > current) {
            return counts(current) + ", so one up, to dose " + id(aim);
        }
        return counts(current)
                + (current == arm.ladder().top() ? " at the top dose, so " : ", so ")
                + (arm.cohortPatients(current) % ThreePlusThreeMethod.COHORT == 0 ? then : "stay on dose " + id(aim));
    }

    @Override
    public String instead(int aim, int dose) {
        return "Dose " + id(dose) + " is the highest allowed dose under it.";
    }

    @Override
    public String barName() {
        return "two-dlts";
    }

    @Override
    public String bar(int dose) {
        int failed = ThreePlusThreeMethod.failed(arm);
        return "dose " + id(failed) + " and all above it have failed, with " + Words.count(arm.dlts(failed), "DLT")
                + " there";
    }

    @Override
    public List<String> remarks() {
        return method.waits(arm)
                ? List.of("That holds only if the patients still in follow-up will have no DLT.")
                : List.of();
    }

    @Override
    public String outcome(int dose, int byObservedRate) {
        if (method.complete(arm)) {
            return aim(method.aim(arm)) + (dose == method.aim(arm) ? "." : ", which a restriction bars.");
        }
        return "Recruitment ended before the 3+3 rules did, and "
                + (dose == DoseSet.NONE
                        ? "no allowed dose has"
                        : "dose " + id(dose) + " is the highest allowed dose that has")
                + " passed with 0 DLTs of 3 or 1 of 6.";
    }

    private String counts(int dose) {
        int backfillDlts = arm.dlts(dose) - arm.cohortDlts(dose);
        return "DLTs at dose " + id(dose) + ": " + arm.cohortDlts(dose) + " of " + arm.cohortPatients(dose)
                + (backfillDlts == 0 ? "" : ", and " + backfillDlts + " in backfill");
    }

    private String id(int dose) {
        return arm.ladder().id(dose);
    }
}

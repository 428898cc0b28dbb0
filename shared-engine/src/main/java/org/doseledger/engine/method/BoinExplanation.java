package org.doseledger.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.doseledger.engine.rules.DoseSet;
import org.doseledger.engine.rules.Figures;
import org.doseledger.engine.rules.OwnData;
import org.doseledger.engine.rules.Words;

/** The reasons of BOIN and TITE-BOIN. */
record BoinExplanation(BoinMethod boin, MethodView arm) implements Explanation {
    static List<String> describe(BoinRule rule) {
        BoinKeys keys = rule.keys;
        List<String> sentences = new ArrayList<>();
        sentences.add(
                keys.needsFullFollowUp()
                        ? "Doses are chosen by the Bayesian optimal interval design (BOIN; Liu and Yuan 2015), on fully followed cohorts."
                        : "Doses are chosen by the time-to-event Bayesian optimal interval design (TITE-BOIN; Yuan et al. 2018).");
        sentences.add(
                "The next cohort goes one dose up when the DLT rate of everybody at the last cohort's dose is at most "
                        + figure(rule.upTo) + ", one down when it is over " + figure(rule.downOver)
                        + ", and otherwise stays.");
        if (!keys.needsFullFollowUp()) {
            sentences.add(
                    "A patient still in follow-up counts as part of a DLT, less as follow-up grows. Unless the DLTs already say down, enrolment waits while more than half of those at the dose are in follow-up.");
        }
        sentences.add(
                "A dose with three or more patients is eliminated, with all above it, when the chance that it is above the target is over "
                        + Words.exactPercent(keys.eliminateAt()) + ", under a uniform prior.");
        sentences.add(
                "The final dose is the tried dose, of those not barred, whose isotonic estimate is closest to the target"
                        + (keys.boundFinalDose() ? " and at most " + figure(rule.downOver) + "." : "."));
        return sentences;
    }

    static String figure(double value) {
        return Words.decimals(value, 3);
    }

    @Override
    public String aim(int aim) {
        int current = arm.lastDose();
        String own = "DLTs at dose " + id(current) + ": " + own(current);
        if (boin.dissenter == DoseSet.NONE) {
            return own + ", so " + where(aim, boin.move);
        }
        int dlts = IntStream.rangeClosed(boin.dissenter, current).map(arm::dlts).sum();
        int patients = IntStream.rangeClosed(boin.dissenter, current)
                .map(arm::finished)
                .sum();
        return own + ". Backfill has brought dose " + id(boin.dissenter) + " to " + arm.dlts(boin.dissenter) + " of "
                + arm.finished(boin.dissenter) + ". Pooled from there, " + rate(patients, dlts)
                + ", so the next dose is " + id(aim);
    }

    private String own(int dose) {
        int patients = boin.patients(arm, dose);
        int dlts = arm.dlts(dose);
        int pending = patients - arm.finished(dose);
        if (boin.rule.keys.needsFullFollowUp() || pending == 0 || boin.rule.move(patients, dlts) == Move.DOWN) {
            return rate(patients, dlts);
        }
        if (boin.move == Move.WAIT) {
            return dlts + " of " + patients + ", but " + arm.inFollowUp(dose) + " still in follow-up is more than half";
        }
        boolean rising = boin.rule.move(patients, dlts, pending, 0) == Move.UP_OR_STAY;
        double threshold = boin.rule.threshold(patients, dlts, pending);
        double weight = arm.unfinishedWeight(dose);
        int places = 2;
        while (places < 12 && Words.decimals(weight, places).equals(Words.decimals(threshold, places))) {
            places++;
        }
        String needed = threshold < 0
                ? "any weight is enough to " + (rising ? "go up" : "stay")
                : (rising ? "going up takes " : "staying takes more than ") + Words.decimals(threshold, places);
        return dlts + " of " + patients + ", with " + pending + " unfinished at a total weight of "
                + Words.decimals(weight, places) + "; " + needed;
    }

    private String rate(int patients, int dlts) {
        BoinRule rule = boin.rule;
        String against = switch (rule.move(patients, dlts)) {
            case UP -> " is under " + figure(rule.upTo);
            case DOWN -> " is over " + figure(rule.downOver);
            default ->
                patients == 0 ? " says nothing" : " is between " + figure(rule.upTo) + " and " + figure(rule.downOver);
        };
        return dlts + " of " + patients + against;
    }

    private String where(int aim, Move move) {
        boolean stays = aim == arm.lastDose();
        return switch (move) {
            case UP -> stays ? "stay on dose " + id(aim) + ", which is the top dose" : "one up, to dose " + id(aim);
            case DOWN -> stays ? "stay on dose " + id(aim) + ", which is the lowest" : "one down, to dose " + id(aim);
            case WAIT -> "wait, on dose " + id(aim);
            default -> "stay on dose " + id(aim);
        };
    }

    @Override
    public String instead(int aim, int dose) {
        return "Dose " + id(dose) + " is the highest allowed dose under it.";
    }

    @Override
    public String barName() {
        return "elimination";
    }

    @Override
    public String bar(int dose) {
        int cause = boin.eliminated;
        double chance = OwnData.probabilityAbove(boin.patients(arm, cause), arm.dlts(cause), boin.rule.target);
        return "dose " + id(cause) + " and all above it are eliminated: with " + arm.dlts(cause) + " of "
                + boin.patients(arm, cause) + ", the chance that it is above the target is "
                + Figures.beside(arm, chance, boin.rule.keys.eliminateAt()) + ", over the limit of "
                + Figures.beside(arm, boin.rule.keys.eliminateAt(), chance);
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (boin.eliminated != DoseSet.NONE && boin.aim(arm) < boin.eliminated) {
            remarks.add("D" + bar(boin.eliminated).substring(1) + ".");
        }
        if (boin.rule.keys.needsFullFollowUp() && boin.waits(arm)) {
            remarks.add("That holds only if the " + Words.count(StepwiseMethod.awaited(arm, arm.lastDose()), "patient")
                    + " still in follow-up there will have no DLT.");
        }
        return remarks;
    }

    @Override
    public String outcome(int dose, int byObservedRate) {
        if (dose == DoseSet.NONE) {
            return "No tried dose is allowed"
                    + (boin.rule.keys.boundFinalDose()
                            ? " and estimated at most " + figure(boin.rule.downOver) + "."
                            : ".");
        }
        return "Of the tried doses that are allowed, dose " + id(dose)
                + " has the isotonic estimate closest to the target of " + Words.percent(boin.rule.target) + ", at "
                + Words.percent(boin.toxicity(arm, dose))
                + (boin.rule.keys.boundFinalDose()
                        ? "; estimates over " + figure(boin.rule.downOver) + " are passed over."
                        : ".");
    }

    private String id(int dose) {
        return arm.ladder().id(dose);
    }
}

package org.doseledger.engine.conduct;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.doseledger.engine.Arm;
import org.doseledger.engine.design.CohortRule;
import org.doseledger.engine.design.Control;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Skeleton;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.rules.NoSkip;
import org.doseledger.engine.rules.ObservedBeforeEscalation;

/** Builds trials for tests of conduct, from {@link Arm}s. */
final class Trial {
    String id = "T";
    long seed = 1;
    TrialDesign.Approval approval = TrialDesign.Approval.AUTOMATIC;
    ZoneId zone = ZoneOffset.UTC;
    Control control;
    final Map<String, Arm> arms = new LinkedHashMap<>();

    Trial(String id, Arm arm) {
        arms.put(id, arm);
    }

    /** Four doses, from the third, in cohorts of three that wait for nobody. */
    static Trial plain() {
        return new Trial("A", new Arm("1 2 3 4")).with(arm -> {
            arm.skeleton = new Skeleton.Listed(List.of(0.1, 0.17, 0.25, 0.4));
            arm.followUp = Arm.followUp(21, FollowUp.Weighting.LINEAR);
            arm.cohort = new CohortRule(3, 0);
            arm.startDose = "3";
            arm.maxPatients = 30;
        });
    }

    static Trial adept() {
        return new Trial("AZD6738", Arm.adept()).overseen(20200807, new Control("RT", "", 20, null));
    }

    static Trial breast() {
        return new Trial("ENT-CAP", Arm.breast()).set(trial -> trial.seed = 3473639);
    }

    /** Arm A as the paper simulated it. */
    static Trial concordeA() {
        return new Trial("A", Arm.concorde());
    }

    /** Two arms and a randomised control. A dose is left only once somebody has had 135 days on it. */
    static Trial concorde() {
        Trial trial = concordeA().overseen(10142971, new Control("RT", "", 60, new Control.Ratio(3, 1)));
        trial.arms.put("B", Arm.concorde());
        return trial.with(
                arm -> arm.restrict(new NoSkip(NoSkip.From.HIGHEST_TRIED), new ObservedBeforeEscalation(1, 135)));
    }

    /** With neither a committee's approval nor a control. */
    Trial automatic() {
        approval = TrialDesign.Approval.AUTOMATIC;
        control = null;
        return this;
    }

    Trial set(Consumer<Trial> change) {
        change.accept(this);
        return this;
    }

    /** Changes every arm. */
    Trial with(Consumer<Arm> change) {
        arms.values().forEach(change);
        return this;
    }

    TrialDesign design() {
        return new TrialDesign(
                id,
                "",
                seed,
                approval,
                zone,
                control,
                arms.entrySet().stream()
                        .map(arm -> arm.getValue().design(arm.getKey()))
                        .toList());
    }

    Run open() {
        return new Run(design());
    }

    private Trial overseen(long tieSeed, Control controls) {
        seed = tieSeed;
        approval = TrialDesign.Approval.COMMITTEE;
        control = controls;
        return this;
    }
}

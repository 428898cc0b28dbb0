package org.doseledger.formats.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.FollowUp;
import org.doseledger.engine.design.Model;
import org.doseledger.engine.design.Skeleton;

/** The papers behind the methods that a design uses. */
final class References {
    private References() {}

    static List<String> of(List<ArmDesign> arms) {
        return arms.stream().flatMap(References::of).distinct().sorted().toList();
    }

    private static Stream<String> of(ArmDesign arm) {
        List<String> papers = new ArrayList<>();
        String method = arm.methodName();
        if (arm.usesCrm()) {
            papers.add(
                    "O'Quigley J, Pepe M, Fisher L. Continual reassessment method: a practical design for phase 1 clinical trials in cancer. Biometrics 1990;46:33–48.");
            if (arm.crmModel().estimation() == Model.Estimation.LIKELIHOOD) {
                papers.add(
                        "O'Quigley J, Shen LZ. Continual reassessment method: a likelihood approach. Biometrics 1996;52:673–84.");
            }
            if (arm.skeleton() instanceof Skeleton.Spaced) {
                papers.add(
                        "Cheung YK. Dose finding by the continual reassessment method. Boca Raton: CRC Press; 2011.");
            }
        } else if (method.equals("blrm")) {
            papers.add(
                    "Neuenschwander B, Branson M, Gsponer T. Critical aspects of the Bayesian approach to phase I cancer trials. Stat Med 2008;27:2420–39.");
        } else if (method.equals("three-plus-three")) {
            papers.add("Storer BE. Design and analysis of phase I clinical trials. Biometrics 1989;45:925–37.");
        } else if (method.endsWith("boin")) {
            papers.add(
                    "Liu S, Yuan Y. Bayesian optimal interval designs for phase I clinical trials. J R Stat Soc C 2015;64:507–23.");
        }
        boolean partial = arm.followUp().weighting() != FollowUp.Weighting.COMPLETE;
        boolean curve = arm.usesCrm() || method.equals("blrm");
        if (method.equals("tite-boin")) {
            papers.add(
                    "Yuan Y, Lin R, Li D, Nie L, Warren KE. Time-to-event Bayesian optimal interval design to accelerate phase I trials. Clin Cancer Res 2018;24:4921–30.");
        } else if (partial && curve) {
            papers.add(
                    "Cheung YK, Chappell R. Sequential designs for phase I clinical trials with late-onset toxicities. Biometrics 2000;56:1177–82.");
        }
        if (arm.orderings().size() > 1) {
            papers.add(
                    "Wages NA, Conaway MR, O'Quigley J. Continual reassessment method for partial ordering. Biometrics 2011;67:1555–63.");
            if (partial) {
                papers.add(
                        "Wages NA, Conaway MR, O'Quigley J. Using the time-to-event continual reassessment method in the presence of partial orders. Stat Med 2013;32:131–41.");
            }
        }
        if (curve) {
            papers.add(
                    "Yap C, Billingham LJ, Cheung YK, Craddock C, O'Quigley J. Dose transition pathways: the missing link between complex dose-finding designs and simple decision-making. Clin Cancer Res 2017;23:7440–7.");
        }
        return papers.stream();
    }
}

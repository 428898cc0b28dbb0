package org.doseledger.validation.method;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.doseledger.engine.pathways.Pathway;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.validation.check.CaseDesign;
import org.doseledger.validation.check.CaseFiles;
import org.doseledger.validation.check.Findings;

/** The exact chances of the 3+3 design, against every pathway that the engine takes and against the simulator. */
public record ThreePlusThreeCases(CaseFiles files) {
    public void play(JsonNode given, Findings found) throws IOException {
        for (CaseFiles.Row row : files.rows(given)) {
            List<Double> truth = row.figures("true_p");
            ArmEngine engine = CaseDesign.of(files, given)
                    .withArm(given.required("variants").required(row.text("variant")))
                    .withDoses(truth.size())
                    .engine();
            double[] endings = new double[truth.size() + 1];
            double[] patients = new double[truth.size()];
            enumerate(Pathway.from(engine, CaseDesign.history(engine, "")), 1, truth, endings, patients);

            String what = "Variant " + row.text("variant") + ", toxicity " + row.text("true_p") + ": ";
            List<Double> shares = row.figures("select", "no_dose");
            found.close(
                    what + "shares over all pathways",
                    shares,
                    Arrays.stream(endings).boxed().toList(),
                    given.required("sharesWithin").asDouble());
            found.close(
                    what + "patients over all pathways",
                    row.figures("patients"),
                    Arrays.stream(patients).boxed().toList(),
                    given.required("patientsWithin").asDouble());
            found.close(
                    what + "shares in simulation",
                    shares,
                    Simulated.shares(Simulated.arm(
                            engine, truth, given.required("trials").asInt())),
                    given.required("simulatedWithin").asDouble());
        }
    }

    /** Adds the chance of every ending, with no dose last, and the patients expected at each dose. */
    private static void enumerate(
            Pathway pathway, double chance, List<Double> truth, double[] endings, double[] patients) {
        if (pathway.places() == 0) {
            Recommendation.FinalDose last = pathway.recommendation().finalDose();
            endings[last == null || last.dose() == null ? truth.size() : Integer.parseInt(last.dose()) - 1] += chance;
            return;
        }
        int dose = Integer.parseInt(requireNonNull(pathway.next())) - 1;
        double p = truth.get(dose);
        patients[dose] += 3 * chance;
        for (int dlts = 0; dlts <= 3; dlts++) {
            double ways = dlts % 3 == 0 ? 1 : 3;
            enumerate(
                    pathway.then(dlts),
                    chance * ways * Math.pow(p, dlts) * Math.pow(1 - p, 3 - dlts),
                    truth,
                    endings,
                    patients);
        }
    }
}

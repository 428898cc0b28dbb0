package org.doseledger.formats.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.doseledger.engine.simulation.Accrual;
import org.doseledger.engine.simulation.ArmResult;
import org.doseledger.engine.simulation.Estimate;
import org.doseledger.engine.simulation.Onset;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.ArmText;

/** The files under {@code reference/methods}, each of which says where it comes from. */
final class Reference {
    private Reference() {}

    static List<CSVRecord> rows(String name) {
        try (Reader text = new InputStreamReader(
                Reference.class.getResourceAsStream("/reference/methods/" + name + ".csv"), StandardCharsets.UTF_8)) {
            List<CSVRecord> rows = CSVFormat.DEFAULT
                    .builder()
                    .setCommentMarker('#')
                    .setHeader()
                    .get()
                    .parse(text)
                    .getRecords();
            assertThat(rows).isNotEmpty();
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[] figures(CSVRecord row, String column) {
        return Stream.of(row.get(column).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static double figure(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    static int whole(CSVRecord row, String column) {
        return Integer.parseInt(row.get(column));
    }

    /** In the notation of {@link ArmText#history}; empty for no patients. */
    static String outcomes(Object dose, int patients, int dlts) {
        return patients == 0 ? "" : dose + "T".repeat(dlts) + "N".repeat(patients - dlts) + " ";
    }

    static ArmResult simulate(ArmText arm, double[] truth, int trials) {
        Scenario scenario = Scenario.of(
                "truth",
                Arrays.stream(truth).boxed().toList(),
                new Accrual(Accrual.Pattern.FIXED, 7),
                new Onset.Uniform());
        return Simulator.compare(
                        List.of(arm.engine()), List.of(scenario), SimulationOptions.of(trials, 1, 1), Progress.NONE)
                .get(0)
                .arms()
                .get(0);
    }

    static double[] means(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::mean).toArray();
    }
}

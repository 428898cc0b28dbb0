import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.engine.simulation.Progress;
import org.doseledger.engine.simulation.Scenario;
import org.doseledger.engine.simulation.ScenarioResult;
import org.doseledger.engine.simulation.SimulatedConduct;
import org.doseledger.engine.simulation.SimulationOptions;
import org.doseledger.engine.simulation.Simulator;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.scenario.ScenarioFiles;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.PatientTable;

/** Recommends ADePT-DDR's next dose from a patient table, and then simulates the design. */
public class NextDose {
    public static void main(String[] args) throws IOException {
        TrialDesign design = DesignFiles.read(example("adept-ddr.yaml"));
        ArmEngine engine = ArmEngine.of(design, "AZD6738");

        PatientTable table = PatientTable.read(example("adept-ddr.patients.csv"), design, SheetOptions.DETECT);
        table.doubts().forEach(System.err::println);
        Recommendation next = engine.recommend(table.history(engine));
        System.out.println(next.action() + " at dose " + next.dose());

        List<Scenario> scenarios = ScenarioFiles.read(example("adept-ddr.scenarios.yaml"), List.of(engine.design()));
        SimulationOptions options = SimulationOptions.of(200, design.seed(), 2).under(SimulatedConduct.LIVE);
        for (ScenarioResult result : Simulator.compare(List.of(engine), scenarios, options, Progress.NONE)) {
            System.out.println(result.name() + ": " + result.arms().get(0).correct().mean());
        }
    }

    private static byte[] example(String name) throws IOException {
        return Files.readAllBytes(Path.of("docs/examples", name));
    }
}

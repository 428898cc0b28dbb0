package org.doseledger.cli.dose;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.doseledger.cli.terminal.Arguments;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.recommendation.Recommendation;
import org.doseledger.formats.design.DesignFiles;
import org.doseledger.formats.table.TableExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "recommend", description = "Recommends the next dose from a design and a table of patients.")
public final class RecommendCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DESIGN", description = "A design file, in YAML or JSON.")
    private Path designFile;

    @Parameters(index = "1", paramLabel = "PATIENTS", description = "A patient table: CSV, TSV or xlsx.")
    private Path patients;

    @Mixin
    private ArmOptions arm;

    @Option(names = "--json", description = "Print JSON, with numbers unrounded.")
    private boolean json;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Also write the patients as they were read, with the columns that R's dfcrm needs.")
    private @Nullable Path export;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        TrialDesign design = UserFiles.read(designFile, DesignFiles::read);
        ArmEngine engine = arm.engine(design);
        ArmHistory history =
                arm.history(design, engine, patients, spec.commandLine().getErr());
        Recommendation recommendation = Arguments.orRefused(() -> engine.recommend(history));
        if (export != null) {
            UserFiles.checkOutput(List.of(designFile, patients), export);
            UserFiles.write(export, TableExport.csv(engine, history));
        }
        if (json) {
            Arguments.printJson(out, recommendation);
        } else {
            new RecommendationText(out, engine, recommendation).print(design.trial(), history);
        }
    }
}

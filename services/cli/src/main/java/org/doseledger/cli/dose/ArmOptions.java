package org.doseledger.cli.dose;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.doseledger.cli.terminal.EngineOption;
import org.doseledger.cli.terminal.TableOptions;
import org.doseledger.cli.terminal.UserFiles;
import org.doseledger.engine.design.ArmDesign;
import org.doseledger.engine.design.Population;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.engine.recommendation.ArmEngine;
import org.doseledger.engine.recommendation.ArmHistory;
import org.doseledger.engine.rules.Words;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.capture.FieldMapping;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.PatientTable;
import org.doseledger.formats.table.TableMapping;
import org.doseledger.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says which arm and population a command is about, and reads its patients. */
final class ArmOptions {
    @Option(names = "--arm", paramLabel = "ID", description = "The arm, when the design has several.")
    private @Nullable String arm;

    @Option(
            names = "--population",
            paramLabel = "ID",
            description = "The population, when they enrol side by side. Default: the first that is open.")
    private @Nullable String population;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "A mapping with source: table, which names columns and settles warnings.")
    private @Nullable Path mappingFile;

    @Mixin
    private TableOptions tableOptions;

    @Mixin
    private EngineOption engineOption;

    ArmEngine engine(TrialDesign design) {
        return engineOption.arm(design, arm);
    }

    /** Without a table, the arm has no patients yet. What was understood, and what was passed over, is said on {@code err}. */
    ArmHistory history(TrialDesign design, ArmEngine engine, @Nullable Path patients, PrintWriter err) {
        checkPopulation(engine.design());
        ArmHistory history = patients == null
                ? engine.historyOf(List.of())
                : read(design, engine, patients, err).historyWithLateDlts(engine);
        return new ArmHistory(
                history.patients(),
                population,
                history.closedPopulations(),
                history.cohortEnded(),
                history.waived(),
                history.recruitmentEnded());
    }

    private PatientTable read(TrialDesign design, ArmEngine engine, Path patients, PrintWriter err) {
        SheetOptions options = tableOptions.value();
        TableMapping mapping = mapping();
        PatientTable table = UserFiles.read(
                patients,
                bytes -> PatientTable.read(bytes, design, engine.design().id(), options, mapping));
        table.understanding().lines().forEach(err::println);
        table.notes().forEach(err::println);
        if (!table.ignoredColumns().isEmpty()) {
            err.println("Columns not used: "
                    + table.ignoredColumns().stream()
                            .limit(30)
                            .map(Wording::quote)
                            .collect(Collectors.joining(", ")) + ".");
        }
        table.warnings(LocalDate.now(design.timeZone())).forEach(warning -> err.println("Warning: " + warning));
        return table;
    }

    private TableMapping mapping() {
        Path path = mappingFile;
        if (path == null) {
            return TableMapping.NONE;
        }
        return FieldMapping.read(UserFiles.read(path, bytes -> new SourceFile(path.toString(), bytes)))
                .table()
                .orElseThrow(() -> new InvalidInput(
                        "Here --mapping needs source: table. REDCap and SDTM are read by doseledger import."));
    }

    private void checkPopulation(ArmDesign design) {
        if (population == null) {
            return;
        }
        if (design.populationOrder() != ArmDesign.PopulationOrder.CONCURRENT) {
            throw new InvalidInput("--population is for populations that enrol side by side, and arm " + design.id()
                    + " has none that do.");
        }
        List<String> ids = design.populations().stream().map(Population::id).toList();
        if (!ids.contains(population)) {
            throw new InvalidInput("Arm " + design.id() + " has no population " + Wording.quote(population)
                    + ". It has " + Words.list(ids) + ".");
        }
    }
}

package org.doseledger.formats.capture;

import java.util.List;
import java.util.Optional;
import org.doseledger.engine.design.TrialDesign;
import org.doseledger.formats.InvalidInput;
import org.doseledger.formats.sheet.SheetOptions;
import org.doseledger.formats.table.TableMapping;
import org.doseledger.formats.table.Understanding;
import org.jspecify.annotations.Nullable;

/**
 * The patients of some files.
 *
 * @param patients those treated, in order of treatment
 * @param untreated the ids of those with no start of treatment, such as screen failures
 * @param warnings what could change a recommendation, and should be checked
 * @param notes what was passed over
 * @param settled the keys of the doubts that the mapping has settled
 */
public record SourceData(
        List<SourcePatient> patients,
        List<String> untreated,
        List<String> warnings,
        List<String> notes,
        Understanding understanding,
        List<String> settled) {
    public SourceData(List<SourcePatient> patients, List<String> untreated, List<String> warnings, List<String> notes) {
        this(patients, untreated, warnings, notes, Understanding.NONE, List.of());
    }

    /**
     * Reads one patient table or, with a mapping, the files that it describes.
     *
     * @throws InvalidInput naming the file, the row, the column and the cause of each mistake
     */
    public static SourceData read(
            List<SourceFile> files, @Nullable SourceFile mappingFile, TrialDesign design, SheetOptions options) {
        return read(files, mappingFile, design, options, List.of());
    }

    /**
     * Reads files whose source has missing-data codes besides those of the mapping.
     *
     * @throws InvalidInput naming the file, the row, the column and the cause of each mistake
     */
    public static SourceData read(
            List<SourceFile> files,
            @Nullable SourceFile mappingFile,
            TrialDesign design,
            SheetOptions options,
            List<String> missing) {
        if (files.isEmpty()) {
            throw new InvalidInput("There is no file to import.");
        }
        FieldMapping mapping = mappingFile == null ? null : FieldMapping.read(mappingFile);
        Optional<TableMapping> table = mapping == null ? Optional.of(TableMapping.NONE) : mapping.table();
        if (table.isPresent() && files.stream().anyMatch(file -> file.read(DatasetFiles::isDataset))) {
            throw new InvalidInput(
                    "A SAS transport file or Dataset-JSON needs a mapping with source: sdtm, which names the DLT flag.");
        }
        if (files.size() > 1 && (mapping == null || mapping.export() != FieldMapping.Export.SDTM)) {
            throw new InvalidInput("Only SDTM comes as several files, and it needs a mapping with source: sdtm."
                    + " Import tables and REDCap exports one at a time.");
        }
        return mapping == null || table.isPresent()
                ? TableSource.read(files.get(0), design, options, table.orElseThrow())
                : new MappedSource(new Datasets(files, mapping.withMissing(missing), options), design).read();
    }
}

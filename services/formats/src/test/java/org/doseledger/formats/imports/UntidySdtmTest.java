package org.doseledger.formats.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.doseledger.formats.imports.FileCases.events;
import static org.doseledger.formats.imports.FileCases.file;
import static org.doseledger.formats.imports.FileCases.mapping;
import static org.doseledger.formats.imports.FileCases.withColumn;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.doseledger.formats.Fuzz;
import org.doseledger.formats.capture.SourceFile;
import org.doseledger.formats.conduct.TrialRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other forms of the faults in cases/files, for SDTM and ADaM. In these rows, ~ ends a line. */
class UntidySdtmTest {
    private static final String SUPP = "STUDYID,USUBJID,IDVAR,IDVARVAL,QNAM,QVAL\n";

    private final TrialRun run = FileCases.trial();

    private Importing sdtm(SourceFile... others) {
        return FileCases.sdtm(run, others);
    }

    private Importing edited(String dataset, String old, String fresh) {
        return sdtm(file("sdtm/" + dataset + ".csv", old, fresh.replace('~', '\n')));
    }

    private Importing adam(SourceFile adsl, SourceFile adae) {
        return new Importing(run, adsl, adae).through(file("adam/mapping.yaml"));
    }

    private void assertClean(Importing importing) {
        assertThat(importing.preview().warnings()).isEmpty();
        assertThat(events(importing)).isEqualTo(events(sdtm()));
    }

    private static void assertWarns(Importing importing, String... words) {
        assertThat(importing.preview().warnings())
                .anySatisfy(warning -> assertThat(warning).contains(words));
    }

    @Test
    void saysWhatItUnderstood() {
        assertThat(sdtm(file("sdtm/qualifier.ae.csv"), file("sdtm/qualifier.suppae.csv"))
                        .preview()
                        .understood()
                        .lines())
                .containsExactly(
                        "Read patient from DM.USUBJID; dose from EX.EXDOSE; start from EX.EXSTDTC; visits from SV.SVSTDTC;"
                                + " dlt.flag from SUPPAE.AEDLT; dlt.date from AE.AESTDTC; dlt.term from AE.AEDECOD;"
                                + " dlt.grade from AE.AETOXGR.",
                        "Arm A, dose 1 (10 mg): 3 patients (P01, P02, P03), 0 DLTs.",
                        "Arm A, dose 2 (20 mg): 2 patients (P04, P05), 1 DLT (P04).");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ex | 10,mg,2024-02-05                | 10,mg,
            ex | 10,mg,2024-04-08                | ,mg,2024-04-08
            ex | 10,mg,2024-04-08                | 10,mg,UN-APR-2024
            ex | MADEUP,EX,P05,1,                | MADEUP,EX,P05,0,DRUG A,0,mg,2024-03-11~MADEUP,EX,P05,1,
            sv | SCREENING,2024-03-04            | SCREENING,2024-03
            sv | WEEK 2,2024-04-01               | WEEK 2,2024-04
            sv | WEEK 2,2024-04-01               | WEEK 2,UNK
            sv | MADEUP,SV,P05,2,                | MADEUP,SV,P05,99,UNSCHEDULED,2024-03-20~MADEUP,SV,P05,2,
            ae | 2024-03-25,Y                    | 2024-03-25,Y~MADEUP,AE,P04,2,Sepsis,4,2024-04,Y
            dm | MADEUP,DM,P01                   | Study,Domain,Unique Subject Identifier,First Exposure,Arm~MADEUP,DM,P01
            dm | 2024-03-18,LEVEL2               | 2024-03-18,LEVEL2~MADEUP,DM,P06,,SCRNFAIL
            """)
    void whatCanChangeNothingIsReadWithoutAWord(String dataset, String old, String fresh) {
        assertClean(edited(dataset, old, fresh));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ex | 20,mg,2024-03-18~MADEUP,EX,P05,2,DRUG A,10,mg,2024-04-08 | 20,mg,                         | P05 | EXSTDTC
            ex | MADEUP,EX,P05,1,DRUG A,20,mg,2024-03-18~                 | ~                              | P05 | RFXSTDTC
            ex | 10,mg,2024-04-08                                         | 10,mg,2023-04-08               | P05 | numbered after
            ex | P05,2,DRUG A                                             | P05,2,DRUG B                   | P05 | EXTRT
            ex | ,mg,                                                     | ,mg/kg,                        | P01 | the design has
            sv | WEEK 2,2024-04-01                                        | WEEK 2,2024-05-01              | P05 | SVSTDTC
            sv | WEEK 6,2024-02-26                                        | WEEK 6,2023-02-26              | P02 | before the start
            sv | WEEK 4,2024-04-15                                        | WEEK 4,UNK                     | P05 | latest visit
            ae | Colitis,3                                                | Colitis,5                      | P04 | AETOXGR "5"
            ae | Nausea,1,2024-01-12,N                                    | Nausea,1,2023-12-12,           | P01 | outside the window
            dm | 2024-03-18,LEVEL2                                        | 2024-03-18,LEVEL2~MADEUP,DM,P06,2024-04-01,LEVEL2 | P06 | EXSTDTC
            """)
    void whatMayMatterIsAWarning(String dataset, String old, String fresh, String patient, String words) {
        assertWarns(edited(dataset, old.replace('~', '\n'), fresh), patient, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ae | AEOUT    | MADEUP,AE,P04   | FATAL         | P04
            ae | AESDTH   | MADEUP,AE,P01   | Y             | P01
            ae | AEDLTADJ | MADEUP,AE,P01   | Y             | P01
            ae | AEENDTC  | MADEUP,AE,P04   | 2024-03-01    | P04
            dm | DLTEVAL  | MADEUP,DM,P03   | N             | P03
            sv | SVOCCUR  | MADEUP,SV,P05,3 | U             | P05
            ex | EXOCCUR  | MADEUP,EX,P05,1 | U             | P05
            """)
    void aVariableThatIsNotReadIsNamedWithItsValue(
            String dataset, String variable, String row, String value, String patient) {
        assertWarns(
                sdtm(withColumn(file("sdtm/" + dataset + ".csv"), variable, row, value)),
                patient,
                variable + " \"" + value + "\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ae | 2024-01-12,N      | 2024-01-12,U       | P01 | never taken for no
            ae | 2024-01-12,N      | 2024-01-12,PENDING | P01 | never taken for no
            ae | 2024-01-12,N      | 2024-01-12,N~MADEUP,AE,P01,2,Rash,1,2024-01-13, | P01 | would not be true
            ex | 20,mg,2024-03-18  | UNK,mg,2024-03-18  | P05 | may be a reduced dose
            ex | 20,mg,2024-03-18  | 20,mg,2024-03      | P05 | partial date
            sv | WEEK 4,2024-04-15 | WEEK 4,2024-04     | P05 | partial date
            """)
    void whatWouldBeMisreadIsRefused(String dataset, String old, String fresh, String patient, String words) {
        assertThat(edited(dataset, old, fresh).refusal()).contains(patient, words);
    }

    @Test
    void aFileThatTheMappingDoesNotReadIsSearchedToo() {
        SourceFile ds = file("sdtm/one-withdrawal.ds.csv", "WITHDRAWAL BY SUBJECT", "DEATH");
        assertWarns(sdtm(ds), "P05", "DSDECOD \"DEATH\"");
        assertWarns(sdtm(file("sdtm/one-withdrawal.ds.csv")), "P05", "stays in follow-up");
        assertWarns(sdtm(Importing.file("suppdm.csv", SUPP + "X,P02,,,DTHCAUS,Sepsis")), "P02", "DTHCAUS \"Sepsis\"");
        assertWarns(sdtm(Importing.file("ae2.csv", FileCases.text("sdtm/ae.csv"))), "ae2.csv", "rows of AE");
        assertClean(sdtm(ds).through(mapping("sdtm/mapping.yaml", "settled: [death:P05]")));
    }

    @Test
    void whatDidNotOccurIsLeftOutHoweverThatIsSaid() {
        SourceFile visits = file("sdtm/not-occurred.sv.csv", "SVOCCUR", "SVSTAT", ",Y\n", ",\n", ",N\n", ",NOT DONE\n");
        assertClean(sdtm(visits));
        assertClean(sdtm(
                file("sdtm/not-occurred.ex.csv", "EXOCCUR", "OTHER"),
                Importing.file("supp_ex.csv", SUPP + "X,P05,EXSEQ,1.0,EXOCCUR,N")));
        assertClean(sdtm(file("sdtm/not-occurred.ae.csv", "2024-02-01,Y,N", ",,N")));
    }

    @Test
    void anyVariableMayBeASupplementalQualifier() {
        assertClean(sdtm(
                file("sdtm/ae.csv", "AETOXGR", "OTHER"),
                Importing.file("suppae.csv", SUPP + "X,P04,AESEQ,1,AETOXGR,3")));
    }

    @Test
    void theDoseIsTheFirstInExWhereverTheStartIs() {
        assertClean(sdtm().through(mapping("sdtm/mapping.yaml", "start: DM.RFXSTDTC")));
    }

    @Test
    void aRowThatNearlyMeetsAConditionIsPointedOut() {
        assertWarns(
                sdtm(file("sdtm/combination.ex.csv", "P05,2,DRUG B", "P05,2,DRUG-B"))
                        .through(file("sdtm/combination.mapping.yaml", "\"20 + 100\"", "\"20 + 50\"")),
                "P05",
                "DRUG-B");
    }

    @Test
    void aTransportFilesStrayLetterIsPointedOut() {
        String latin = new String(file("../version-8/ae.xpt").bytes(), StandardCharsets.ISO_8859_1);
        SourceFile ae = new SourceFile(
                "ae.xpt", latin.replace("Colitis", "\u00D1olitis").getBytes(StandardCharsets.ISO_8859_1));
        assertWarns(
                json(ae).through(file("sdtm/mapping.yaml", "AE.AEDLT", "AE.DOSE_LIMITING_FLAG")),
                "AE.AEDECOD",
                "Windows-1252");
    }

    @Test
    void aCombinationNeedsEachOfItsDrugs() {
        Importing lacking = sdtm(file("sdtm/combination.ex.csv", "MADEUP,EX,P02,2,DRUG B,50,mg,2024-01-15\n", ""))
                .through(file("sdtm/combination.mapping.yaml"));
        assertThat(lacking.refusal()).contains("P02", "DRUG B");
        assertClean(
                lacking.through(file("sdtm/combination.mapping.yaml", "\"20 + 100\": \"3\"", "\"10.0+none\": \"1\"")));
        assertClean(sdtm(file(
                        "sdtm/combination.ex.csv", "P05,2,DRUG B,100,mg,2024-03-18", "P05,2,DRUG B,100,mg,2024-03-25"))
                .through(file("sdtm/combination.mapping.yaml")));
    }

    @Test
    void aWithdrawalBeforeALaterVisitIsPointedOut() {
        assertWarns(
                sdtm(file("sdtm/two-withdrawals.ds.csv", "2024-04-16", "2024-04-02"))
                        .through(file("sdtm/withdrawn.mapping.yaml")),
                "P05",
                "2024-04-02",
                "2024-04-19");
    }

    @Test
    void adamHasItsOwnDefaultsDatesAndFlags() {
        SourceFile adsl = file("adam/adsl.csv");
        SourceFile adae = file("adam/adae.csv");
        assertThat(events(adam(adsl, adae)
                        .through(file(
                                "adam/mapping.yaml",
                                "patient: ADSL.USUBJID\n",
                                "",
                                "start: ADSL.TRTSDT\n",
                                "",
                                " date: ADAE.ASTDT,",
                                ""))))
                .isEqualTo(events(adam(file("../version-8/adsl.xpt"), adae)))
                .isEqualTo(events(adam(file("adam/adsl.clean.csv"), adae)));
        assertWarns(adam(adsl, withColumn(adae, "ASTDTF", "MADEUP,P04", "D")), "P04", "imputed");
        assertWarns(adam(withColumn(adsl, "DTHDT", "MADEUP,P05", "23483"), adae), "P05", "DTHDT \"23483\"");
        assertWarns(adam(file("adam/adsl.csv", "20 mg,23453", "20 mg,."), adae), "P05", "TRTSDT");
        assertWarns(adam(file("adam/adsl.csv", "23453,23481", "23453,23440"), adae), "P05", "LSTVISDT");
    }

    @Test
    void readsTheVersion8FilesThatHavenWrites() {
        assertClean(new Importing(
                        run,
                        Stream.of("dm", "ex", "ae", "sv")
                                .map(name -> file("../version-8/" + name + ".xpt"))
                                .toArray(SourceFile[]::new))
                .through(file("sdtm/mapping.yaml", "AE.AEDLT", "AE.DOSE_LIMITING_FLAG")));
    }

    @Test
    void aWorkbookMayHaveASheetForEachDataset() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "test", "1.0")) {
            for (String name : List.of("dm", "ex", "ae", "sv")) {
                Worksheet sheet = book.newWorksheet(name);
                List<String> lines =
                        FileCases.text("sdtm/" + name + ".csv").lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",", -1);
                    for (int column = 0; column < cells.length; column++) {
                        sheet.value(row, column, cells[column]);
                    }
                }
                if (name.equals("ae")) {
                    sheet.hideRow(2);
                }
            }
        }
        Importing book =
                new Importing(run, new SourceFile("study.xlsx", out.toByteArray())).through(file("sdtm/mapping.yaml"));
        assertThat(events(book)).isEqualTo(events(sdtm()));
        assertWarns(book, "study.xlsx (ae)", "P04", "hidden");
    }

    private Importing json(SourceFile ae) {
        return new Importing(run, ae, file("sdtm/dm.csv"), file("sdtm/ex.csv"), file("sdtm/sv.csv"))
                .through(file("sdtm/mapping.yaml"));
    }

    @Test
    void datasetJsonIsWholeOrRefused() {
        String name = "dataset-json/ae.json";
        assertClean(json(file(name, "],\n  \"rows\": [", "]}", "\"N\"],", "\"N\"]", "\"Y\"]\n  ]\n}", "\"Y\"]")));
        assertThat(json(file(name, "\"records\": 2", "\"records\": 3")).refusal())
                .contains("3 records, and has 2 rows");
        assertThat(json(file(name, "\"3\", ", "")).refusal()).contains("row 2 has 7 values");
        assertThat(json(file(name, "1.1.0", "1.0.0")).refusal()).contains("not Dataset-JSON 1.1");
        assertThat(json(file(name, "  ]\n}", "")).refusal()).contains("cut short");
        assertThat(json(file(name, "\"N\"]", "null]")).refusal())
                .contains("observation 1", "P01", "never taken for no");
    }

    @Test
    void damagedFilesAreRefusedAndNeverCrash() {
        Fuzz.run(
                file("dataset-json/ae.json").bytes(),
                300,
                bytes -> json(new SourceFile("ae.json", bytes)).preview());
        Fuzz.run(
                file("sdtm/not-occurred.ex.csv").bytes(),
                200,
                bytes -> sdtm(new SourceFile("ex.csv", bytes)).preview());
    }
}

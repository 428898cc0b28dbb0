# Files as trials units keep them, each of which is easily misread, or refused needlessly. All patients are made up.
#
# `command` holds the arguments after `doseledger`, run in this folder. `recommend` needs no server. `import` is only
# previewed, in a trial of design.yaml that has no patients, with DOSELEDGER_URL and DOSELEDGER_TOKEN set.
# `like` is a clean twin that 1.0.0 reads. The right result has its patients, doses, DLTs and follow-up.
# `orNames` allows exit code 2, or a warning, whose text has all these words, in any case. A warning is one of the
# result's `warnings`, or a line of standard error that begins with "Warning". A file's name does not count, and neither
# does a preview's note or the list of columns that were passed over.
# With only `like` the file must be read. With only `orNames` it must be refused or warned about. With both, either will do.
cases:
  # Misread, with exit code 0 and no warning
  dose-mg-beside-level:
    about: The table has "Dose" in mg and "Dose level", and 1.0.0 reads 2 mg and 4 mg as levels 2 and 4.
    command: [recommend, design-complete.yaml, tables/dose-mg-beside-level.csv]
    like: [recommend, design-complete.yaml, tables/clean.csv]
    orNames: [Dose level]
  toxicity-beside-dlt:
    about: The column "Toxicity" means any toxicity and stands beside the real DLT column, and 1.0.0 counts four DLTs where there is one.
    command: [recommend, design.yaml, tables/toxicity-beside-dlt.csv]
    like: [recommend, design.yaml, tables/clean.csv]
    orNames: [Toxicity, DLT in cycle 1]
  evaluable-long-header:
    about: P03 is marked No under "Evaluable for DLT assessment?", and 1.0.0 passes the column over and counts P03.
    command: [recommend, design.yaml, tables/evaluable-long-header.csv]
    like: [recommend, design.yaml, tables/not-evaluable.clean.csv]
    orNames: [Evaluable for DLT assessment]
  evaluable-na:
    about: Every patient is evaluable but P03, who has N/A, and 1.0.0 takes N/A for yes.
    command: [recommend, design.yaml, tables/evaluable-na.csv]
    orNames: [P03, evaluable]
  complete-unread-follow-up:
    about: Follow-up is under "Days on study", and 1.0.0 passes it over and counts P05 and P06 as completely followed.
    command: [recommend, design-complete.yaml, tables/complete-unread-follow-up.csv]
    like: [recommend, design-complete.yaml, tables/clean.csv]
    orNames: [Days on study]
  duplicate-case:
    about: One patient is in the table as P01 and as p01, and 1.0.0 counts two.
    command: [recommend, design.yaml, tables/duplicate-case.csv]
    orNames: [P01]
  sheet-passed-over:
    about: The second cohort, with the DLT, is on a second sheet whose DLT header differs, and 1.0.0 reads only the first sheet.
    command: [recommend, design.yaml, tables/sheet-passed-over.xlsx]
    like: [recommend, design.yaml, tables/clean.csv]
    orNames: [Summer]
  struck-out-row:
    about: The row of P07 is struck through, and 1.0.0 counts P07.
    command: [recommend, design.yaml, tables/struck-out-row.xlsx]
    orNames: [P07]
  redcap-blank-flag:
    about: P05 has a grade 4 event with a blank flag on a repeating form, the mapping names no term or grade, and 1.0.0 takes the blank for no.
    command: [import, redcap/blank-flag.csv, --mapping, redcap/flag-and-date.mapping.yaml, --trial, FILES]
    orNames: [P05, ae_dlt]
  redcap-dlt-form-unanswered:
    about: Each patient has one DLT form, that of P03 is incomplete and unanswered at the window's end, and 1.0.0 counts P03 as free of a DLT.
    command: [import, redcap/dlt-form-unanswered.csv, --mapping, redcap/dlt-form.mapping.yaml, --trial, FILES]
    orNames: [P03, had_dlt]
  redcap-treated-no-start:
    about: P05 has a dose and two visits but no first dose date, and 1.0.0 lists P05 in a note, as it would a screen failure, and does not count P05.
    command: [import, redcap/treated-no-start.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
    orNames: [P05, first_dose_date]
  redcap-checkbox-unknown:
    about: The flag is a checkbox, P05's grade 4 event has its missing data code UNK ticked, and 1.0.0 takes that for no.
    command: [import, redcap/checkbox-unknown.csv, --mapping, redcap/checkbox.mapping.yaml, --trial, FILES]
    orNames: [P05, ae_dlt]
  first-dose-undated:
    about: P05's first EX row, of 20 mg, has no date, and 1.0.0 takes the later, reduced dose of 10 mg as the start.
    command: [import, sdtm/dm.csv, sdtm/first-dose-undated.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P05, EXSTDTC]
  first-dose-blank:
    about: P05's first EX row has no dose, and 1.0.0 takes the later, reduced dose of 10 mg.
    command: [import, sdtm/dm.csv, sdtm/first-dose-blank.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P05, EXDOSE]
  visit-before-start:
    about: P05's week 4 visit has the wrong year, which puts it before the start and the week 2 visit, and 1.0.0 drops it and halves the follow-up.
    command: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/visit-before-start.sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P05, SVSTDTC]
  sdtm-not-occurred-ex:
    about: P05's first planned dose has EXOCCUR N, and 1.0.0 starts P05 on that day, a week early.
    command: [import, sdtm/dm.csv, sdtm/not-occurred.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
  sdtm-not-occurred-sv:
    about: P05's week 6 visit has SVOCCUR N, and 1.0.0 counts it and makes P05 fully followed.
    command: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/not-occurred.sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
  sdtm-not-occurred-ae:
    about: An event of P02 is flagged as a DLT but has AEOCCUR N, and 1.0.0 counts the DLT.
    command: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/not-occurred.ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P02, AEOCCUR]
  unit-differs:
    about: P05's first dose is 20 mg/m2 where the others are in mg, and 1.0.0 takes it for 20 mg.
    command: [import, sdtm/dm.csv, sdtm/unit.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P05, EXDOSU]
  death-not-mapped:
    about: DM says that P05 died within the window, the mapping has no `died`, and 1.0.0 leaves P05 in follow-up.
    command: [import, sdtm/died.dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    orNames: [P05, DTH]
  ends-before-it-starts:
    about: P05's last dosing ends before it starts, and 1.0.0 drops it and shortens the follow-up.
    command: [import, sdtm/dm.csv, sdtm/ends-early.ex.csv, sdtm/ae.csv, --mapping, sdtm/last-dosing.mapping.yaml, --trial, FILES]
    orNames: [P05, EXENDTC]

  # Ordinary files that are refused
  redcap-caret:
    about: The export uses the caret, one of REDCap's five delimiters, and 1.0.0 finds no columns.
    command: [import, redcap/caret.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
    like: [import, redcap/clean.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
  start-as-day:
    about: The "Start" column holds days since the trial opened, and 1.0.0 refuses them as no dates.
    command: [recommend, design.yaml, tables/start-as-day.csv]
    like: [recommend, design.yaml, tables/clean.csv]
  notes-below:
    about: Notes follow the table after an empty row, and 1.0.0 refuses them as patients without a dose.
    command: [recommend, design.yaml, tables/notes-below.csv]
    like: [recommend, design.yaml, tables/clean.csv]
  two-header-rows:
    about: A second header row gives the units, and 1.0.0 refuses it as a patient.
    command: [recommend, design.yaml, tables/two-header-rows.csv]
    like: [recommend, design.yaml, tables/clean.csv]
  merged-dose:
    about: Each cohort's dose is one merged cell, and 1.0.0 refuses the rows after its first as having no dose.
    command: [recommend, design.yaml, tables/merged-dose.xlsx]
    like: [recommend, design.yaml, tables/clean.csv]
  redcap-missing-code:
    about: A visit that is not the last has the date NI and the DLT has the grade UNK, and 1.0.0 refuses both codes.
    command: [import, redcap/missing-code.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
    like: [import, redcap/clean.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
  redcap-survey-timestamp:
    about: A survey's timestamp counts as a visit, P02's is "[not completed]", and 1.0.0 refuses that as no date.
    command: [import, redcap/survey-timestamp.csv, --mapping, redcap/survey.mapping.yaml, --trial, FILES]
    like: [import, redcap/survey-timestamp.clean.csv, --mapping, redcap/survey.mapping.yaml, --trial, FILES]
  sdtm-combination:
    about: The level depends on two drugs in EX, which 1.0.0 cannot map; the proposed key `each` joins the first dose of each listed drug with " + ".
    command: [import, sdtm/dm.csv, sdtm/combination.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/combination.mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/combination.ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/arm-code.mapping.yaml, --trial, FILES]
  sdtm-start-from-dm:
    about: There is no EX, DM has RFXSTDTC and the mapping names no start, and 1.0.0 asks for EX.
    command: [import, sdtm/dm.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/arm-code.mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
  sdtm-suppae:
    about: The mapping says AE.AEDLT and the flag is that qualifier in SUPPAE, and 1.0.0 says only that AE has no such column.
    command: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/qualifier.ae.csv, sdtm/sv.csv, sdtm/qualifier.suppae.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
  needless-partial-dates:
    about: P01's screening visit and second dose have only a month, which can change nothing, and 1.0.0 refuses both.
    command: [import, sdtm/dm.csv, sdtm/partial.ex.csv, sdtm/ae.csv, sdtm/partial.sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]
  two-withdrawals:
    about: After the last visit P05 withdrew from treatment and then from follow-up, and 1.0.0 refuses the second date.
    command: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, sdtm/two-withdrawals.ds.csv, --mapping, sdtm/withdrawn.mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, sdtm/one-withdrawal.ds.csv, --mapping, sdtm/withdrawn.mapping.yaml, --trial, FILES]
  adam-sas-dates:
    about: ADaM dates are SAS's days since 1960, such as 23383, and 1.0.0 refuses them as no dates.
    command: [import, adam/adsl.csv, adam/adae.csv, --mapping, adam/mapping.yaml, --trial, FILES]
    like: [import, adam/adsl.clean.csv, adam/adae.clean.csv, --mapping, adam/mapping.yaml, --trial, FILES]
  dataset-json:
    about: The datasets are in CDISC Dataset-JSON 1.1, and 1.0.0 reads them as CSV and refuses them.
    command: [import, dataset-json/dm.json, dataset-json/ex.json, dataset-json/ae.json, dataset-json/sv.json, --mapping, sdtm/mapping.yaml, --trial, FILES]
    like: [import, sdtm/dm.csv, sdtm/ex.csv, sdtm/ae.csv, sdtm/sv.csv, --mapping, sdtm/mapping.yaml, --trial, FILES]

  # Refused with a message that misleads
  redcap-error-text:
    about: REDCap's error text was saved as the export, and 1.0.0 reports missing columns and not that REDCap sent an error.
    command: [import, redcap/refused.csv, --mapping, redcap/mapping.yaml, --trial, FILES]
    orNames: [REDCap, error]
  dlt-ne:
    about: P03's DLT is NE, for not evaluable, and 1.0.0 advises writing yes or no, either of which would count P03.
    command: [recommend, design.yaml, tables/dlt-ne.csv]
    like: [recommend, design.yaml, tables/not-evaluable.clean.csv]
    orNames: [P03, evaluable]
  dlt-pending:
    about: P06's DLT is pending, and 1.0.0 advises writing yes or no, without saying that no goes with the follow-up so far.
    command: [recommend, design.yaml, tables/dlt-pending.csv]
    orNames: [pending, follow]
  dose-with-unit:
    about: Doses are written "20mg" where the design's label is "20 mg", and 1.0.0 calls them unknown and lists only the ids.
    command: [recommend, design.yaml, tables/dose-with-unit.csv]
    like: [recommend, design.yaml, tables/clean.csv]
  no-known-header:
    about: No header is recognised and a title stands above them, and 1.0.0 quotes the title as the headers that it found.
    command: [recommend, design.yaml, tables/no-known-header.csv]
    orNames: [Case ref, Limiting event]

# Stories of untidy data, with the right outcomes. Engine 1.0.0 gets each of them wrong. All patients are made up.
#
# Each story opens a trial with `arm`, changed by the story's own `arm`; approval is automatic unless it says otherwise.
# A step is a verb with its patients, a `day`, and any fields of the submission. `retract` and `correct` name the type
# of the patient's latest such event. `decide` names the latest recommendation. `amend` changes keys of the arm.
# A step must be accepted, unless it says `refused`. `gets` is the dose given out, `alert` a safety alert that the step
# raises, and `finalDose` the final dose by the design's rule after it.
arm:
  id: A
  target: 0.25
  doses: [{id: "1", label: 10 mg}, {id: "2", label: 20 mg}, {id: "3", label: 40 mg}, {id: "4", label: 80 mg}, {id: "5", label: 160 mg}]
  skeleton: [0.05, 0.12, 0.25, 0.4, 0.55]
  model: {curve: power, estimation: bayes, priorVariance: 1.34}
  followUp: {windowDays: 42, weights: linear}
  cohort: {size: 3, minFollowUpDays: 21}
  startDose: "1"
  maxPatients: 24
  restrictions: [{rule: no-skip}]
  stopping: [{rule: too-toxic, above: 0.3, probability: 0.8}]

stories:
  three deaths and no DLT report:
    steps:
      - {enrol: [P1, P2, P3], day: 0, gets: "1"}
      - {visit: [P1, P2, P3], day: 21}
      - {died: [P1, P2, P3], day: 24, alert: death}
      - {enrol: P4, day: 30, refused: awaiting-committee}
      - {decide: overrule, dose: "1"}
      - {enrol: P4, day: 30, gets: "1"}

  an early death frees a place:
    approval: committee
    steps:
      - {decide: approve}
      - {enrol: P1, day: 0, gets: "1"}
      - {died: P1, day: 3, alert: death}
      - {enrol: P2, day: 5, refused: awaiting-committee}

  a fatal DLT:
    steps:
      - {enrol: P1, day: 0}
      - {dlt: P1, day: 9, grade: 5, alert: death}
      - {enrol: P2, day: 12, refused: awaiting-committee}

  an approval outlives a DLT:
    approval: committee
    steps:
      - {decide: approve}
      - {enrol: [P1, P2, P3], day: 0, gets: "1"}
      - {dlt: P3, day: 10, grade: 4}
      - {visit: [P1, P2], day: 42}
      - {enrol: P4, day: 50, refused: awaiting-committee}
      - {decide: approve}
      - {enrol: P4, day: 50, gets: "1"}

  the pharmacy gives dose 4 for dose 1:
    steps:
      - {enrol: [P1, P2, P3], day: 0, gets: "1"}
      - {start: P3, day: 0, dose: "4", reason: Pharmacy error, alert: dosing-deviation}
      - {visit: [P1, P2, P3], day: 42}
      - {enrol: P4, day: 50, refused: awaiting-committee}
      - {decide: approve}
      - {enrol: P4, day: 50, gets: "2"}

  a start during a safety hold:
    steps:
      - {enrol: [P1, P2], day: 0}
      - {enrol: P3, day: 1, started: false}
      - {dlt: P1, day: 7}
      - {dlt: P2, day: 8, alert: dose-too-high}
      - {start: P3, day: 10, alert: dosing-deviation}

  a withdrawal is retracted during a safety hold:
    steps:
      - {enrol: [P1, P2], day: 0}
      - {enrol: P3, day: 1, started: false}
      - {withdraw: P3, day: 2}
      - {dlt: P1, day: 7}
      - {dlt: P2, day: 8, alert: safety-rule}
      - {retract: patient-withdrawn, of: P3, alert: dose-too-high}

  a DLT is retracted:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 42}
      - {enrol: P2, day: 50}
      - {visit: P2, day: 92}
      - {enrol: P3, day: 100, gets: "3"}
      - {visit: P3, day: 121}
      - {dlt: P3, day: 137, grade: 4}
      - {retract: dlt-reported, of: P3, alert: dlt-removed}
      - {enrol: P4, day: 150, refused: awaiting-committee}
      - {decide: approve}
      - {enrol: P4, day: 150, gets: "4"}

  a DLT is moved out of the window:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 30}
      - {dlt: P1, day: 40}
      - {correct: dlt-reported, of: P1, day: 45, alert: dlt-removed}
      - {enrol: P2, day: 50, refused: awaiting-committee}

  a DLT report with a slip in the patient's id:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 21}
      - {dlt: P01, day: 29, grade: 4, refused: unknown-patient, alert: dlt-report-refused}
      - {enrol: P2, day: 30, refused: awaiting-committee}

  an enrolment typed a year early:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 400}
      - {visit: P1, day: 442}
      - {enrol: P2, day: 85, alert: date-query}
      - {visit: P2, day: 451}
      - {enrol: P3, day: 455, refused: awaiting-committee}

  a patient entered late is credited with today's dose:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 42}
      - {enrol: P2, day: 2, alert: date-query}

  an approved dose gets another label:
    approval: committee
    steps:
      - {decide: approve}
      - amend: {doses: [{id: "1", label: 100 mg}, {id: "2", label: 200 mg}, {id: "3"}, {id: "4"}, {id: "5"}]}
        alert: design-amended
      - {enrol: P1, day: 0, refused: awaiting-committee}

  a DLT voids an overruling whose cohort is empty:
    arm: {startDose: "3"}
    steps:
      - {enrol: [P1, P2, P3], day: 0, gets: "3"}
      - {visit: [P1, P2, P3], day: 35}
      - {decide: overrule, dose: "1"}
      - {enrol: P4, day: 36, started: false, gets: "1"}
      - {withdraw: P4, day: 37}
      - {dlt: P3, day: 38}
      - {enrol: P5, day: 40, refused: awaiting-committee}

  a DLT in one population voids the other's overruling:
    arm: {startDose: "3", populationOrder: concurrent, populations: [{id: fit, patientsAtDose: 9}, {id: frail, patientsAtDose: 9}]}
    steps:
      - {enrol: [P1, P2, P3], day: 0, population: fit}
      - {visit: [P1, P2], day: 29}
      - {decide: overrule, dose: "1", population: frail}
      - {dlt: P3, day: 29}
      - {enrol: F1, day: 30, population: frail, refused: awaiting-committee}

  a population closes under an overruling:
    arm:
      doses: ["1", "2", "3"]
      skeleton: [0.05, 0.12, 0.25]
      startDose: "3"
      populations: [{id: a, patientsAtDose: 3}, {id: b, patientsAtDose: 9}]
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {decide: overrule, dose: "1"}
      - {visit: [P1, P2, P3], day: 25}
      - {enrol: P4, day: 30, gets: "1"}

  the committee picks a barred dose:
    approval: committee
    steps:
      - {decide: overrule, dose: "2"}
      - {enrol: [P1, P2, P3], day: 0, gets: "2"}
      - {visit: [P1, P2, P3], day: 42}
      - {decide: overrule, dose: "5", alert: barred-dose-chosen}

  a waiver reaches the final dose:
    arm: {maxPatients: 3}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {dlt: [P1, P2, P3], day: 10, finalDose: null}
      - {decide: resume, dose: "1", finalDose: null}

  DLTs arrive after the final dose is confirmed:
    arm: {startDose: "3", maxPatients: 3}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 42, finalDose: "4"}
      - {decide: confirm-final-dose, dose: "4"}
      - {dlt: P1, day: 30, alert: final-dose-outdated}

  a sentinel patient:
    arm: {cohort: {size: 3, minFollowUpDays: 21, sentinelDays: 7}}
    steps:
      - {enrol: P1, day: 0}
      - {enrol: P2, day: 6, refused: pace-capped}
      - {enrol: [P2, P3], day: 7, gets: "1"}

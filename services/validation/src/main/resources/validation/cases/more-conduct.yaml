# More stories of the kinds in conduct.yaml, in its notation, with these additions. All patients are made up.
#
# Verbs: `adverse`, `modify`, `exclude` (rule non-evaluable) and `import`. `as` names the author. A story's `trial` sets
# keys of the design. `alerts` is every alert that a step raises, and `concerns` every concern that is open after it.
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
  an unrelated death caps the dose and stops nothing:
    steps:
      - {enrol: [P1, P2], day: 0}
      - {visit: [P1, P2], day: 21}
      - {died: P1, day: 24, cause: Progression, related: false, alerts: [death], concerns: [death]}
      - {enrol: P3, day: 25, gets: "1"}
      - {visit: P3, day: 50}
      - {enrol: P4, day: 50, refused: awaiting-committee}
      - {decide: approve, concerns: []}
      - {enrol: P4, day: 50, gets: "2"}

  a death after the window is recorded, and a later start brings it inside:
    steps:
      - {enrol: P1, day: 0}
      - {died: P1, day: 43, alerts: [death-recorded, recommendation-lowered], concerns: []}
      - {start: P1, day: 1, alert: death}
      - {enrol: P2, day: 44, refused: awaiting-committee}

  a death before any treatment:
    steps:
      - {enrol: P1, day: 0, started: false}
      - {died: P1, day: 2, alerts: [death-recorded, recommendation-lowered], concerns: []}
      - {enrol: P2, day: 3, gets: "1"}

  the death of a control:
    trial: {control: {id: C, maxPatients: 9}}
    steps:
      - {enrol: C1, day: 0, arm: C}
      - {died: C1, day: 2, alerts: [death-recorded], concerns: []}

  a DLT is regraded as fatal after the window:
    steps:
      - {enrol: P1, day: 0}
      - {dlt: P1, day: 50, grade: 4, concerns: []}
      - {correct: dlt-reported, of: P1, grade: 5, alert: death}
      - {enrol: P2, day: 51, refused: awaiting-committee}

  a death tells the sites not to start, and outlasts its retraction:
    steps:
      - {enrol: P1, day: 0}
      - {enrol: P2, day: 0, started: false}
      - {died: P1, day: 3, alerts: [death, dose-too-high]}
      - {retract: patient-died, of: P1, concerns: [death]}
      - {start: P2, day: 4, alert: dosing-deviation}
      - {decide: approve, concerns: []}
      - {enrol: P3, day: 5, gets: "1"}

  adverse events:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {adverse: P1, day: 3, term: Nausea, grade: 2, alerts: []}
      - {adverse: P1, day: 4, term: Fall, grade: 2, serious: true, alerts: [adverse-event]}
      - {correct: adverse-event-reported, of: P1, grade: 4, alerts: []}
      - {modify: P1, day: 5, change: reduced, reason: Nausea, alerts: []}
      - {adverse: P1, day: 6, term: Neutropenia, grade: 3, suspectedDlt: true, alert: dlt-suspected}
      - {visit: P1, day: 42, alerts: [cohort-ready]}
      - {enrol: P2, day: 43, refused: awaiting-committee}
      - {dlt: P1, day: 6, concerns: [dlt-suspected]}
      - {enrol: P2, day: 43, gets: "1"}

  a fatal adverse event is a death:
    steps:
      - {enrol: P1, day: 0}
      - {adverse: P1, day: 3, term: Sepsis, grade: 5, alerts: [death]}
      - {enrol: P2, day: 4, refused: awaiting-committee}

  answering before the cohort is ready approves no dose:
    approval: committee
    steps:
      - {decide: approve}
      - {enrol: [P1, P2], day: 0}
      - {adverse: P1, day: 6, term: Rash, grade: 3, suspectedDlt: true}
      - {enrol: P3, day: 7, gets: "1"}
      - {decide: approve, concerns: []}
      - {decide: approve, refused: cohort-not-ready}
      - {visit: [P1, P2, P3], day: 49}
      - {enrol: P4, day: 50, refused: awaiting-committee}

  a patient with a DLT is ruled non-evaluable:
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2], day: 42}
      - {dlt: P3, day: 40}
      - {exclude: P3, day: 42, reason: Missed doses, alert: dlt-removed}
      - {enrol: P4, day: 43, gets: "1"}
      - {visit: P4, day: 85}
      - {enrol: P5, day: 85, refused: awaiting-committee}

  a shorter window drops a DLT:
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 30}
      - {dlt: P3, day: 40}
      - {amend: {followUp: {windowDays: 28, weights: linear}}, concerns: [design-amended, dlt-removed]}
      - {enrol: P4, day: 43, refused: awaiting-committee}

  an earlier start drops a DLT:
    steps:
      - {enrol: P1, day: 10}
      - {dlt: P1, day: 50}
      - {correct: patient-enrolled, of: P1, day: 0, alert: dlt-removed}

  a lower dose in error:
    arm: {startDose: "2"}
    steps:
      - {enrol: P1, day: 0, started: false}
      - {start: P1, day: 1, dose: "1", reason: Out of stock, alert: dosing-deviation}

  an error does not move the initial escalation:
    arm: {initialEscalation: ["1", "2", "3", "4", "5"], restrictions: [], cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {start: P1, day: 0, dose: "4", reason: Pharmacy error}
      - {visit: P1, day: 42}
      - {decide: approve}
      - {enrol: P2, day: 43, gets: "2"}

  a wrong population:
    arm: {populationOrder: concurrent, populations: [{id: fit, patientsAtDose: 9}, {id: frail, patientsAtDose: 9}]}
    steps:
      - {enrol: P1, day: 0, population: fit}
      - {correct: patient-enrolled, of: P1, population: old, refused: unknown-population}
      - {correct: patient-enrolled, of: P1, population: frail, alert: dosing-deviation}
      - {visit: P1, day: 21}
      - {decide: overrule, dose: "1", population: frail}
      - {enrol: P2, day: 22, population: frail, gets: "1"}

  a wrong year within a cohort:
    steps:
      - {enrol: P1, day: 400}
      - {enrol: P2, day: 340, alerts: []}
      - {enrol: P3, day: 279, alert: date-query}

  an enrolment is corrected into the past:
    arm: {cohort: {size: 1, minFollowUpDays: 21}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 21}
      - {enrol: P2, day: 21, concerns: []}
      - {correct: patient-enrolled, of: P2, day: 20, alert: date-query}

  an imported patient's date is not queried:
    steps:
      - {enrol: P1, day: 400}
      - {import: I1, day: 0, arm: A, dose: "1", concerns: []}

  a visit's date is corrected, and would raise the dose:
    arm: {cohort: {size: 1, minFollowUpDays: 0}, restrictions: [], model: {curve: power, estimation: bayes, priorVariance: 4}}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 1}
      - {correct: follow-up-recorded, of: P1, day: 42, alerts: [cohort-interrupted]}
      - {enrol: P2, day: 43, refused: awaiting-committee}
      - {decide: approve}
      - {enrol: P2, day: 43}

  an amendment raises the start of an arm that has nobody:
    steps:
      - {amend: {maxPatients: 30}, alerts: []}
      - {amend: {startDose: "3"}, alerts: [cohort-interrupted], concerns: []}
      - {enrol: P1, day: 0, refused: awaiting-committee}
      - {decide: approve}
      - {enrol: P1, day: 0, gets: "3"}

  an amendment does away with the committee:
    approval: committee
    steps:
      - {amend: {approval: automatic}, alert: design-amended}

  an unused dose gets another label:
    steps:
      - {enrol: P1, day: 0}
      - amend: {doses: [{id: "1", label: 10 mg}, {id: "2", label: 20 mg}, {id: "3", label: 40 mg}, {id: "4", label: 80 mg}, {id: "5", label: 120 mg}]}
        alert: design-amended
      - {enrol: P2, day: 0, gets: "1"}

  an import does not use up an overruling:
    arm: {startDose: "3"}
    steps:
      - {decide: overrule, dose: "1"}
      - {import: I1, day: 0, arm: A, dose: "3"}
      - {enrol: P1, day: 1, refused: awaiting-committee}

  a void overruling still allows what is under it:
    arm: {startDose: "2"}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 30}
      - {decide: overrule, dose: "3"}
      - {dlt: P1, day: 31}
      - {enrol: P4, day: 32, gets: "1"}

  a stop under a hold leaves no final dose:
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {dlt: [P1, P2], day: 10, alert: safety-rule}
      - {retract: dlt-reported, of: P1}
      - {visit: [P1, P3], day: 42}
      - {decide: stop, finalDose: null}
      - {decide: confirm-final-dose, dose: "1"}

  two signatures:
    approval: committee
    trial: {committee: {signatures: 2}}
    steps:
      - {decide: approve, as: chair, alerts: [signature-awaited]}
      - {decide: approve, as: chair, refused: already-signed}
      - {decide: overrule, dose: "1", as: member}
      - {enrol: P1, day: 0, refused: awaiting-committee}
      - {decide: approve, as: member, alerts: [committee-decision]}
      - {enrol: [P1, P2, P3], day: 0, gets: "1"}
      - {visit: [P1, P2, P3], day: 21}
      - {decide: overrule, dose: "1", as: chair}
      - {dlt: P1, day: 30}
      - {decide: overrule, dose: "1", as: member, alerts: [signature-awaited]}
      - {decide: pause, as: chair}
      - {enrol: P4, day: 31, refused: arm-paused}

  a sentinel who starts late:
    arm: {cohort: {size: 3, minFollowUpDays: 21, sentinelDays: 7}}
    steps:
      - {enrol: P1, day: 0, started: false}
      - {start: P1, day: 5, alerts: []}
      - {enrol: P2, day: 11, refused: pace-capped}
      - {enrol: [P2, P3], day: 12, alerts: []}
      - {correct: treatment-started, of: P1, day: 6, alert: dosing-deviation}

  a gap between starts:
    arm: {cohort: {size: 3, minFollowUpDays: 21, gapDays: 2}}
    steps:
      - {enrol: P1, day: 0, started: false}
      - {enrol: P2, day: 1, refused: pace-capped}
      - {enrol: P2, day: 2, alerts: []}
      - {start: P1, day: 3, alert: dosing-deviation}
      - {enrol: P3, day: 4, refused: pace-capped}

  the cap counts starts:
    steps:
      - {decide: cap-pace, pace: {patients: 1, days: 10}}
      - {enrol: P1, day: 0, started: false}
      - {enrol: P2, day: 10, started: false}
      - {start: P1, day: 11, alerts: []}
      - {start: P2, day: 12, alert: dosing-deviation}
      - {enrol: P3, day: 21, refused: pace-capped}

  the data contradict the model:
    arm: {stopping: []}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {dlt: [P1, P2, P3], day: 5, alert: model-contradicted}

  the committee opens and closes backfill:
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 42}
      - {decide: open-backfill, dose: "1", places: 2, refused: decision-not-possible}
      - {enrol: [P4, P5], day: 42, gets: "2"}
      - {decide: open-backfill, dose: "1", places: 2}
      - {enrol: B1, day: 42, backfill: true, refused: backfill-closed}
      - {enrol: P6, day: 42, gets: "2"}
      - {enrol: [B1, B2], day: 43, backfill: true, gets: "1", alerts: []}
      - {enrol: B3, day: 43, backfill: true, refused: backfill-closed}
      - {visit: [P4, P5, P6], day: 63}
      - {enrol: [P7, P8, P9], day: 63, gets: "3"}
      - {decide: open-backfill, dose: "2", places: 2}
      - {decide: close-backfill}
      - {enrol: B3, day: 64, backfill: true, refused: backfill-closed}

  backfill closes when its dose is no longer cleared:
    arm: {stopping: [], startDose: "2"}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 21}
      - {enrol: [P4, P5, P6], day: 21, gets: "3"}
      - {decide: open-backfill, dose: "2", places: 6}
      - {enrol: B1, day: 22, backfill: true, started: false, gets: "2"}
      - {dlt: [P1, P2], day: 23, alert: dose-too-high}
      - {enrol: B2, day: 24, backfill: true, refused: backfill-closed}

  a design's own backfill, outside maxPatients and after the end:
    arm: {maxPatients: 6, backfill: {patientsAtDose: 5}, finalDose: observed-rate}
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {visit: [P1, P2, P3], day: 42}
      - {enrol: [P4, P5, P6], day: 42, gets: "2"}
      - {enrol: B1, day: 43, backfill: true, gets: "1"}
      - {adverse: B1, day: 44, term: Rash, grade: 3, suspectedDlt: true}
      - {enrol: B2, day: 44, backfill: true, refused: awaiting-committee}
      - {decide: approve}
      - {visit: [P4, P5, P6, B1], day: 85, finalDose: "2"}
      - {decide: confirm-final-dose, dose: "2"}
      - {enrol: [B2, B3], day: 86, backfill: true, gets: "2", concerns: []}
      - {enrol: B4, day: 86, backfill: true, gets: "1"}
      - {enrol: B5, day: 86, backfill: true, refused: backfill-closed}

  a start is moved into a safety hold:
    steps:
      - {enrol: [P1, P2, P3], day: 0}
      - {dlt: [P1, P2], day: 8, alert: safety-rule}
      - {start: P3, day: 2, concerns: []}
      - {correct: treatment-started, of: P3, day: 10, alert: dosing-deviation}

  a patient who was dosed during a safety hold is imported:
    steps:
      - {enrol: [P1, P2], day: 5}
      - {dlt: [P1, P2], day: 8, alert: safety-rule}
      - {import: I1, day: 6, arm: A, dose: "1", concerns: []}
      - {import: I2, day: 9, arm: A, dose: "1", alert: dosing-deviation}

  one amendment adds a population and closes another:
    arm: {doses: ["1"], skeleton: [0.25], populationOrder: concurrent, populations: [{id: a, patientsAtDose: 9}, {id: b, patientsAtDose: 9}]}
    steps:
      - {enrol: [P1, P2, P3], day: 0, population: a}
      - {visit: [P1, P2, P3], day: 42}
      - amend: {populations: [{id: a, patientsAtDose: 3}, {id: b, patientsAtDose: 9}, {id: c, patientsAtDose: 9}]}
        alerts: [design-amended, population-closed]

  a DLT that voids an overruling does not raise backfill:
    arm: {cohort: {size: 1, minFollowUpDays: 21}, backfill: {patientsAtDose: 12}, maxPatients: 5}
    steps:
      - {enrol: P1, day: 0}
      - {visit: P1, day: 42}
      - {enrol: P2, day: 42}
      - {visit: P2, day: 84}
      - {enrol: P3, day: 84}
      - {visit: P3, day: 126}
      - {enrol: P4, day: 126, gets: "4"}
      - {visit: P4, day: 150}
      - {decide: overrule, dose: "1"}
      - {enrol: P5, day: 150, gets: "1"}
      - {enrol: B1, day: 150, backfill: true, gets: "1"}
      - {dlt: P4, day: 151}
      - {enrol: B2, day: 152, backfill: true, gets: "1"}

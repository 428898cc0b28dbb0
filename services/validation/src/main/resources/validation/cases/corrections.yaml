# One input for each correction to the dose rules of engine 1.0.0.
#
# A case's `arm` replaces keys of the arm named by `from`. A patient is [dose, DLT, days of follow-up or day of the DLT].
# `dose` and `action` are what `recommend --json` must give, and one of its `warnings` must hold the text `warns`.
# The printed text must not hold `neverPrints`.
arms:
  line:
    id: A
    target: 0.25
    doses: [{id: "1"}, {id: "2"}, {id: "3"}, {id: "4"}, {id: "5"}]
    skeleton: [0.05, 0.12, 0.25, 0.40, 0.55]
    model: {curve: power, estimation: bayes, priorVariance: 1.34}
    followUp: {windowDays: 28, weights: linear}
    cohort: {size: 3, minFollowUpDays: 28}
    startDose: "1"
    maxPatients: 30
    restrictions: [{rule: no-skip}]
    finalDose: model
  grid:
    id: A
    target: 0.25
    doses: [{id: A1B1}, {id: A1B2}, {id: A2B1}, {id: A1B3}, {id: A2B2}, {id: A3B1}, {id: A2B3}, {id: A3B2}, {id: A3B3}]
    orderings:
      - {doses: [A1B1, A1B2, A1B3, A2B1, A2B2, A2B3, A3B1, A3B2, A3B3], prior: 0.3}
      - {doses: [A1B1, A2B1, A3B1, A1B2, A2B2, A3B2, A1B3, A2B3, A3B3], prior: 0.26}
      - {doses: [A1B1, A1B2, A2B1, A1B3, A2B2, A3B1, A2B3, A3B2, A3B3], prior: 0.23}
      - {doses: [A1B1, A2B1, A1B2, A3B1, A2B2, A1B3, A3B2, A2B3, A3B3], prior: 0.21}
    skeleton: {halfWidth: 0.05, targetRank: 4}
    model: {curve: power, estimation: bayes, priorVariance: 1.34}
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 1, minFollowUpDays: 28}
    startDose: A1B1
    maxPatients: 36
    finalDose: model

cases:
  1-step-onto-a-toxic-dose:
    from: grid
    arm: {restrictions: [{rule: no-skip}]}
    patients: [[A1B1, no, 28], [A1B2, yes, 9], [A2B1, no, 28], [A2B1, no, 28]]
    dose: A2B1
  2-grid-never-climbed:
    from: grid
    arm: {restrictions: [{rule: no-skip-partial-order}]}
    patients: [[A1B1, no, 28], [A2B1, no, 28], [A3B1, no, 28], [A1B2, no, 28], [A1B3, no, 28], [A3B1, no, 28], [A1B3, no, 28]]
    dose: A2B2
  3-held-before-any-outcome:
    from: line
    arm: {restrictions: [{rule: no-skip}, {rule: overdose-control, above: 0.25, probability: 0.2}]}
    patients: [["1", no, 0]]
    action: wait
  4-no-usable-estimate:
    from: line
    arm: {model: {curve: power, estimation: likelihood}, initialEscalation: ["1", "2", "3", "4", "5"]}
    patients: [["1", yes, 3], ["1", no, 2], ["1", no, 1]]
    warns: no usable estimate
    neverPrints: 100%
  5-skeleton-over-the-fixed-point:
    from: line
    arm: {model: {curve: logistic, intercept: 0, estimation: bayes, priorVariance: 1.34}}
    patients: [["1", no, 28], ["1", no, 28], ["1", no, 28]]
    warns: intercept
  6-lower-rows-hide-an-unready-cohort:
    from: line
    patients: [["1", no, 28], ["1", no, 28], ["1", no, 28], ["2", no, 3], ["2", no, 2], ["2", no, 1], ["1", no, 28], ["1", no, 28], ["1", no, 28]]
    action: wait
  7-dlts-after-the-window:
    from: line
    patients: [["1", yes, 30], ["1", yes, 35], ["1", no, 28]]
    warns: after the
  8-contradicted-by-its-own-data:
    from: line
    patients: [["1", no, 28], ["1", no, 28], ["1", no, 28], ["2", yes, 9], ["2", yes, 9], ["2", yes, 9], ["1", no, 28], ["1", no, 28], ["1", no, 28], ["1", no, 28], ["1", no, 28], ["1", no, 28]]
    dose: "2"
    warns: 3 of 3

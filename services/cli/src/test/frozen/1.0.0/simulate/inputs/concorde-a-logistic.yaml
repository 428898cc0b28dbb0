# CONCORDE-A with only the rules that its published patient numbers show at work. See concorde.yaml.
format: 1
trial: CONCORDE-A-SIMULATED
title: CONCORDE-A as simulated
seed: 10142971
approval: automatic
arms:
  - id: A
    target: 0.25
    doses: [{id: "-1"}, {id: "-0.5"}, {id: "1"}, {id: "2"}, {id: "3"}, {id: "4"}]
    skeleton: {halfWidth: 0.05, targetRank: 4}
    model: {curve: logistic, estimation: bayes, priorSd: 0.634}
    followUp:
      windowDays: 405
      weights: adaptive
    cohort: {size: 1, minFollowUpDays: 0}
    startDose: "1"
    maxPatients: 30
    restrictions:
      - {rule: no-skip, from: last-dose}
      - {rule: overdose-control, above: 0.3, probability: 0.25}
    stopping:
      - {rule: interval-above, level: 0.95, above: 0.3}
    finalDose: observed-rate

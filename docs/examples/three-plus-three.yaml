# A made-up 3+3 trial. Its target only scores simulations. Simulate it with boin.scenarios.yaml.
format: 1
trial: THREE-PLUS-THREE
title: 3+3 with de-escalation
approval: committee
arms:
  - id: A
    target: 0.3
    doses: [1, 2, 3, 4, 5]
    method: {name: three-plus-three, deEscalate: true, confirmTopDose: true}
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 3, minFollowUpDays: 28}
    startDose: 1
    maxPatients: 30

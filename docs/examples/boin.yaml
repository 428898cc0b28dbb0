# A made-up trial under BOIN. Simulate it with boin.scenarios.yaml.
format: 1
trial: BOIN
title: Ten cohorts of three under BOIN
approval: committee
arms:
  - id: A
    target: 0.3
    doses: [1, 2, 3, 4, 5]
    method: {name: boin}
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 3, minFollowUpDays: 28}
    startDose: 1
    maxPatients: 30
    stopping:
      - {rule: stable-dose, patients: 12}

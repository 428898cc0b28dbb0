# A made-up trial under TITE-BOIN. Simulate it with boin.scenarios.yaml.
format: 1
trial: TITE-BOIN
title: BOIN with a 90-day window
approval: committee
arms:
  - id: A
    target: 0.3
    doses: [1, 2, 3, 4, 5]
    method: {name: tite-boin}
    followUp: {windowDays: 90, weights: linear}
    cohort: {size: 3, minFollowUpDays: 0}
    startDose: 1
    maxPatients: 30

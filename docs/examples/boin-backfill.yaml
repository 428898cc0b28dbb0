# BOIN that starts with single patients, and fills cleared doses to 12. Simulate it with boin.scenarios.yaml.
format: 1
trial: BOIN-BACKFILL
title: BOIN with backfill
approval: committee
arms:
  - id: A
    target: 0.3
    doses: [1, 2, 3, 4, 5]
    method: {name: boin}
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 3, minFollowUpDays: 28, sizeUntilFirstDlt: 1}
    startDose: 1
    maxPatients: 30
    backfill: {patientsAtDose: 12}

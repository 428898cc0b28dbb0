format: 1
trial: T
arms:
- id: A
  target: 0.25
  doses:
  - {id: A1B1}
  - {id: A1B2}
  - {id: A2B1}
  - {id: A1B3}
  - {id: A2B2}
  - {id: A3B1}
  - {id: A2B3}
  - {id: A3B2}
  - {id: A3B3}
  orderings:
  - doses: [A1B1, A1B2, A1B3, A2B1, A2B2, A2B3, A3B1, A3B2, A3B3]
    prior: 0.3
  - doses: [A1B1, A2B1, A3B1, A1B2, A2B2, A3B2, A1B3, A2B3, A3B3]
    prior: 0.26
  - doses: [A1B1, A1B2, A2B1, A1B3, A2B2, A3B1, A2B3, A3B2, A3B3]
    prior: 0.23
  - doses: [A1B1, A2B1, A1B2, A3B1, A2B2, A1B3, A3B2, A2B3, A3B3]
    prior: 0.21
  skeleton: {halfWidth: 0.05, targetRank: 4}
  model: {curve: power, estimation: bayes, priorVariance: 1.34}
  followUp: {windowDays: 28, weights: complete}
  cohort: {size: 1, minFollowUpDays: 28}
  startDose: A1B1
  maxPatients: 36
  finalDose: model
  restrictions:
  - {rule: no-skip}

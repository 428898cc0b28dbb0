format: 1
trial: T
arms:
- id: A
  target: 0.25
  doses:
  - {id: '1'}
  - {id: '2'}
  - {id: '3'}
  - {id: '4'}
  - {id: '5'}
  skeleton: [0.05, 0.12, 0.25, 0.4, 0.55]
  model: {curve: power, estimation: bayes, priorVariance: 1.34}
  followUp: {windowDays: 28, weights: linear}
  cohort: {size: 3, minFollowUpDays: 28}
  startDose: '1'
  maxPatients: 30
  restrictions:
  - {rule: no-skip}
  finalDose: model

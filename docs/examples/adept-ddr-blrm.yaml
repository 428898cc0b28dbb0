# ADePT-DDR as it might have been under the logistic model. The amounts and the prior are made up, and not tuned.
format: 1
trial: ADEPT-DDR-BLRM
arms:
  - id: AZD6738
    target: 0.25
    doses:
      - {id: "-1", amount: 1}
      - {id: "0", amount: 2}
      - {id: "1", amount: 3}
      - {id: "2a", amount: 4}
      - {id: "2b", amount: 5}
      - {id: "3", amount: 6}
    method: {name: blrm, referenceAmount: 5, priorMeans: [-1.1, 0], priorSds: [2, 1]}
    followUp:
      windowDays: 413
      weights: [{day: 105, weight: 0.6}, {day: 133, weight: 0.8}]
    cohort: {size: 3, minFollowUpDays: 105}
    startDose: "0"
    maxPatients: 60
    restrictions:
      - {rule: no-skip}
    stopping:
      - {rule: enough-at-dose, patients: 15}

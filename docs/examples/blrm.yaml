# A made-up trial under the two-parameter logistic model. Simulate it with boin.scenarios.yaml.
format: 1
trial: BLRM
title: Logistic model with overdose control
approval: committee
arms:
  - id: A
    target: 0.25
    unit: mg
    doses: [{id: 1, amount: 5}, {id: 2, amount: 10}, {id: 3, amount: 20}, {id: 4, amount: 35}, {id: 5, amount: 50}]
    method:
      name: blrm
      referenceAmount: 50
      priorMeans: [-0.7, 0]
      priorSds: [2, 1]
      targetFrom: 0.16
      targetTo: 0.33
      overdoseProbability: 0.25
    followUp: {windowDays: 28, weights: linear}
    cohort: {size: 3, minFollowUpDays: 28}
    startDose: 1
    maxPatients: 30
    restrictions:
      - {rule: max-increment, factor: 2}
    stopping:
      - {rule: target-probable, probability: 0.6, patients: 9}

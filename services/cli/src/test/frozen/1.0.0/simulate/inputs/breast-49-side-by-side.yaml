# Breast 49 with a second population that may tolerate one rank more. Not the design that the trial ran.
format: 1
trial: BREAST-49-SHIFTED
title: Breast 49 with a shifted population
seed: 3473639
approval: automatic
arms:
  - id: ENT-CAP
    target: 0.25
    doses:
      - {id: "1", label: "Entinostat 3 mg, capecitabine 800 mg/m²"}
      - {id: "2", label: "Entinostat 5 mg, capecitabine 800 mg/m²"}
      - {id: "3", label: "Entinostat 3 mg, capecitabine 1000 mg/m²"}
      - {id: "4", label: "Entinostat 5 mg, capecitabine 1000 mg/m²"}
    orderings:
      - {doses: ["1", "2", "3", "4"], prior: 0.5}
      - {doses: ["1", "3", "2", "4"], prior: 0.5}
    skeleton: [0.25, 0.35, 0.46, 0.56]
    model: {curve: power, estimation: bayes, priorVariance: 1.34}
    followUp: {windowDays: 21, weights: complete}
    cohort: {size: 1, minFollowUpDays: 21}
    startDose: "1"
    maxPatients: 55
    populationOrder: concurrent
    populations:
      - {id: A, label: Metastatic disease, patientsAtDose: 6}
      - id: B
        label: Residual disease
        patientsAtDose: 30
        earlierData: shifted
        shifts: [{ranks: 0, prior: 0.5}, {ranks: 1, prior: 0.5}]
    restrictions:
      - {rule: no-skip, from: highest-tried}
    stopping:
      - {rule: interval-above, level: 0.90, above: 0.25}
    finalDose: model

# ADePT-DDR as it might have been under 3+3, which takes 2a to be less toxic than 2b.
format: 1
trial: ADEPT-DDR-THREE-PLUS-THREE
arms:
  - id: AZD6738
    target: 0.25
    doses: ["-1", "0", "1", "2a", "2b", "3"]
    method: {name: three-plus-three, deEscalate: true, confirmTopDose: true}
    followUp: {windowDays: 413, weights: complete}
    cohort: {size: 3, minFollowUpDays: 413}
    startDose: "0"
    maxPatients: 60

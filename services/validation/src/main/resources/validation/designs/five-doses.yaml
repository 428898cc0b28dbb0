# The design that a case changes into its own, where it has no published one.
format: 1
trial: CASE
approval: automatic
arms:
  - id: A
    target: 0.3
    doses: ["1", "2", "3", "4", "5"]
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 3, minFollowUpDays: 28}
    startDose: "1"
    maxPatients: 30
    method: {name: boin}

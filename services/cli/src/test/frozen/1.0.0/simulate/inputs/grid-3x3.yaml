# An invented trial of two drugs at three levels each, under six orderings: by rows, by columns and four by diagonals.
format: 1
trial: GRID-3X3
title: Two drugs on a 3 by 3 grid
seed: 33
approval: automatic
arms:
  - id: AB
    target: 0.25
    doses: [{id: A1B1}, {id: A1B2}, {id: A2B1}, {id: A1B3}, {id: A2B2}, {id: A3B1}, {id: A2B3}, {id: A3B2}, {id: A3B3}]
    orderings:
      - {doses: [A1B1, A1B2, A1B3, A2B1, A2B2, A2B3, A3B1, A3B2, A3B3], prior: 0.1667}
      - {doses: [A1B1, A2B1, A3B1, A1B2, A2B2, A3B2, A1B3, A2B3, A3B3], prior: 0.1667}
      - {doses: [A1B1, A1B2, A2B1, A1B3, A2B2, A3B1, A2B3, A3B2, A3B3], prior: 0.1667}
      - {doses: [A1B1, A2B1, A1B2, A3B1, A2B2, A1B3, A3B2, A2B3, A3B3], prior: 0.1667}
      - {doses: [A1B1, A1B2, A2B1, A3B1, A2B2, A1B3, A2B3, A3B2, A3B3], prior: 0.1667}
      - {doses: [A1B1, A2B1, A1B2, A1B3, A2B2, A3B1, A3B2, A2B3, A3B3], prior: 0.1667}
    skeleton: {halfWidth: 0.05, targetRank: 4}
    model: {curve: power, estimation: bayes, priorVariance: 1.34, summary: posterior-mean, combine: average}
    followUp: {windowDays: 28, weights: complete}
    cohort: {size: 1, minFollowUpDays: 28}
    startDose: A1B1
    initialEscalation: [A1B1, A1B2, A2B1, A1B3, A2B2, A3B1, A2B3, A3B2, A3B3]
    maxPatients: 36
    stopping:
      - {rule: too-toxic, above: 0.25, probability: 0.95, minPatients: 3}
    finalDose: model

# Made-up truths for the five doses of boin.yaml, boin-backfill.yaml, tite-boin.yaml, three-plus-three.yaml and blrm.yaml.
format: 1
accrual: {pattern: poisson, everyDays: 10}
onset: {distribution: uniform}
scenarios:
  - {name: target at 2, toxicity: [0.12, 0.28, 0.45, 0.55, 0.65]}
  - {name: target at 3, toxicity: [0.05, 0.15, 0.3, 0.45, 0.6]}
  - {name: target at 5, toxicity: [0.02, 0.05, 0.1, 0.15, 0.28]}
  - {name: all toxic, toxicity: [0.5, 0.6, 0.7, 0.75, 0.8]}

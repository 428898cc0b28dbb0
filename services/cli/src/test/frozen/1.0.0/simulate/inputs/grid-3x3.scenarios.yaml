# Invented truths for grid-3x3.yaml, in its listed order: A1B1, A1B2, A2B1, A1B3, A2B2, A3B1, A2B3, A3B2, A3B3.
format: 1
accrual: {pattern: fixed, everyDays: 14}
onset: {distribution: uniform}
scenarios:
  - {name: 1 lowest dose, toxicity: [0.25, 0.38, 0.38, 0.48, 0.48, 0.48, 0.58, 0.58, 0.68]}
  - {name: 2 low diagonal, toxicity: [0.12, 0.25, 0.25, 0.4, 0.4, 0.4, 0.5, 0.5, 0.6]}
  - {name: 3 middle diagonal, toxicity: [0.05, 0.12, 0.12, 0.25, 0.25, 0.25, 0.4, 0.4, 0.5]}
  - {name: 4 drug A dominates, toxicity: [0.03, 0.07, 0.14, 0.12, 0.25, 0.42, 0.38, 0.5, 0.6]}
  - {name: 5 drug B dominates, toxicity: [0.02, 0.08, 0.05, 0.38, 0.13, 0.09, 0.46, 0.25, 0.55]}
  - {name: 6 top dose, toxicity: [0.01, 0.03, 0.03, 0.07, 0.07, 0.07, 0.13, 0.13, 0.25]}

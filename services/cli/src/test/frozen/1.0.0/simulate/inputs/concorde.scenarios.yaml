# Made-up truths for simulating both arms of concorde.yaml together, with --platform.
format: 1
accrual: {pattern: poisson, everyDays: 10}
onset: {distribution: weibull, shape: 0.8, scaleDays: 120}
scenarios:
  - name: both tolerable
    toxicity:
      A: [0.05, 0.075, 0.1, 0.25, 0.5, 0.7]
      B: [0.02, 0.05, 0.08, 0.12, 0.18, 0.25, 0.33, 0.4, 0.5, 0.6]
  - name: A too toxic
    toxicity:
      A: [0.5, 0.55, 0.6, 0.65, 0.7, 0.8]
      B: [0.02, 0.05, 0.08, 0.12, 0.18, 0.25, 0.33, 0.4, 0.5, 0.6]

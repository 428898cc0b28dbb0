# A gap beyond a check's tolerance fails it, unless `known` owns to that gap: for every scenario, or for those that it names.
title: "Results: simulation"
checks:
  - id: P1
    title: ADePT-DDR, operating characteristics
    requirements: [R2, R5]
    method: >-
      40,000 trials a scenario, with seed 1. Shares are of trials that select each dose, with no dose last. The paper prints
      Bayesian formulas, but its tables are those of a likelihood design, which is what is simulated.
    kind: Paper
    source: Patel et al. 2024, BMC Medical Research Methodology, doi:10.1186/s12874-024-02142-4, Tables 2 and 3.
    player: published-scenarios
    given:
      design: examples/adept-ddr.yaml
      scenarios: examples/adept-ddr.scenarios.yaml
      file: published/adept-ddr.csv
      trials: 40000
      sharesWithin: 0.025
      patientsWithin: 0.35
      show: 8

  - id: P2
    title: Breast 49, operating characteristics
    requirements: [R5]
    method: As P1.
    kind: Paper
    source: Wages et al. 2020, Table 5.
    player: published-scenarios
    given:
      design: examples/breast-49.yaml
      scenarios: examples/breast-49.scenarios.yaml
      file: published/breast-49.csv
      trials: 40000
      sharesWithin: 0.03
      patientsWithin: 1.0
      known:
        shares: {6 all but one safe in B: 0.08, 7 all safe in B: 0.08}
        patients: {4 only one safe: 3.5, 6 all but one safe in B: 6, 7 all safe in B: 6}
        why: >-
          The shares printed for scenarios 6 and 7 add up to 107% and 102%, so no simulation can match them; ours are
          within 8 points. The numbers of patients differ too, by under 6 in those scenarios and under 3.5 in scenario 4, and
          the cause is not known.

  - id: P3
    title: CONCORDE, operating characteristics
    requirements: [R5]
    method: >-
      As P1. The paper prints neither its skeleton nor its prior. Those used here were inferred from these same numbers of
      patients, so their agreement shows that the method can give the table, and is no independent check.
    kind: Paper
    source: Walker et al. 2022, JCO Precision Oncology, doi:10.1200/PO.22.00133, Table 5.
    player: published-scenarios
    given:
      design: examples/concorde-a-as-simulated.yaml
      scenarios: examples/concorde-a.scenarios.yaml
      file: published/concorde-a.csv
      trials: 40000
      sharesWithin: 0.025
      patientsWithin: 1.0
      show: 5
      known:
        shares: 0.23
        why: >-
          The shares of trials that select each dose are up to 23 points from the paper's. The paper does not print its rule
          for the final dose, nor its skeleton or prior, so the design that is simulated is partly inferred.

  - id: P4
    title: BOIN, operating characteristics
    requirements: [R3, R5]
    method: 40,000 trials of 10 cohorts of 3 for each scenario and option, at a target of 0.3.
    kind: Independent calculation
    source: 500,000 trials of a simulator that equals get.oc in the R package BOIN 2.7.2, trial for trial.
    player: boin-characteristics
    given:
      design: designs/five-doses.yaml
      file: reference/boin-oc.csv
      options:
        "": {}
        n.earlystop=9: {stopping: [{rule: stable-dose, patients: 9}]}
        titration=TRUE: {cohort: {size: 3, minFollowUpDays: 28, sizeUntilFirstDlt: 1}}
        boundMTD=TRUE: {method: {name: boin, boundFinalDose: true}}
        startdose=3: {startDose: 3}
        extrasafe=TRUE: {method: {name: boin, extraSafe: true}}
      trials: 40000
      sharesWithin: 0.01
      patientsWithin: 0.15
      show: 6

title: "Results: the methods"
checks:
  - id: M1
    title: PO-TITE-CRM, every figure of a fit
    requirements: [R2, R4]
    method: >-
      Eleven data sets under the designs of ADePT-DDR and CONCORDE. Weights, the orderings' probabilities, estimates,
      intervals, stopping rules and the dose are compared, under each ordering where two are tied.
    kind: Independent calculation
    source: >-
      A second implementation of the method, which agreed with the R packages dfcrm 0.2-2.1 on 200 random fits, and pocrm
      0.13 on 100.
    player: fits
    given: {file: reference/fits.json, within: 0.00001, show: 14}

  - id: M2
    title: Breast 49, patient by patient
    requirements: [R2, R4]
    method: >-
      The paper's worked trial is entered a patient at a time. Where two orderings are tied, the paper's next dose must be
      that of one of them.
    kind: Paper
    source: Wages et al. 2020, Contemporary Clinical Trials Communications, doi:10.1016/j.conctc.2020.100519, Table 4.
    player: published-trial
    given:
      design: examples/breast-49.yaml
      file: examples/breast-49.trial.csv
      within: 0.005
      show: 16
      toxicity: [0.087, 0.254, 0.157, 0.359]
      expect:
        patients: {what: Patients in the trial, is: 53}
        closings: {what: Populations that close, is: [A after P10 on dose 4, B after P53 on dose 2]}
        action: {what: The arm after the last patient, is: finished}
        finalDose: {what: The final dose, is: "2"}

  - id: M3
    title: Breast 49, after DLTs at the lowest dose
    requirements: [R2, R4]
    method: >-
      Two DLTs stop the trial. After one, the dose stays until five patients have had none. In the outcomes,
      1NNT is three patients at dose 1, the last with a DLT.
    kind: Paper
    source: Wages et al. 2020, Tables 2 and 3, which use the unrounded skeleton.
    player: outcomes
    given:
      design: examples/breast-49.yaml
      arm: {skeleton: {halfWidth: 0.05, targetRank: 1}, populations: null}
      figures:
        toxicity: /doses/0/toxicity
        lower limit: /doses/0/lower
        next dose: /dose
        action: /action
      within: 0.001
      cases:
        - {after: 1T, within: 0.005, is: {toxicity: 0.593, lower limit: 0.12, next dose: "1"}}
        - {after: 1TT, within: 0.005, is: {toxicity: 0.690, lower limit: 0.26, next dose: null, action: hold-for-safety}}
        - {after: 1TN, is: {toxicity: 0.449, next dose: "1"}}
        - {after: 1TNN, is: {toxicity: 0.348, next dose: "1"}}
        - {after: 1TNNN, is: {toxicity: 0.279, next dose: "1"}}
        - {after: 1TNNNN, is: {toxicity: 0.230, next dose: "1"}}
        - {after: 1TNNNNN, is: {toxicity: 0.194}, isNot: {next dose: "1"}}

  - id: M4
    title: TITE-CRM, a textbook's example
    requirements: [R2]
    method: Four patients are part-way through a window of 126 days. N(73) is one with no DLT after 73 days.
    kind: Paper
    source: Cheung 2011, page 124, as the tests of the R package trialr quote it.
    player: outcomes
    given:
      design: designs/five-doses.yaml
      arm: {method: null, model: {curve: power, estimation: bayes, priorVariance: 1.34}, target: 0.25, cohort: {size: 1, minFollowUpDays: 0},
            skeleton: [0.05, 0.12, 0.25, 0.40, 0.55], followUp: {windowDays: 126, weights: linear}}
      figures: {estimate of beta: /orderings/0/estimate, next dose: /dose}
      within: 0.0001
      cases:
        - {after: 3N(73)N(66)N(35)N(28), is: {estimate of beta: 0.4908, next dose: "4"}}

  - id: M5
    title: TITE-CRM, with follow-up pending
    requirements: [R2]
    method: Pairs of cases lie on either side of the day on which the dose changes, in a window of 35 days.
    kind: R package
    source: The output of dfcrm.
    player: outcomes
    given:
      design: designs/five-doses.yaml
      arm: {method: null, model: {curve: power, estimation: bayes, priorVariance: 1.34}, target: 0.25, cohort: {size: 1, minFollowUpDays: 0},
            skeleton: {halfWidth: 0.05, targetRank: 4}, followUp: {windowDays: 35, weights: linear}}
      figures: {next dose: /dose}
      cases:
        - {after: 2T(5), is: {next dose: "1"}}
        - {after: 2N(10)T(5), is: {next dose: "1"}}
        - {after: 2N(35)T(5), is: {next dose: "1"}}
        - {after: 2N(19), is: {next dose: "4"}}
        - {after: 2N(20), is: {next dose: "5"}}
        - {after: 2N(2)N(18), is: {next dose: "5"}}
        - {after: 2N(3)N(17), is: {next dose: "4"}}
        - {after: 2N(6)N(15), is: {next dose: "5"}}
        - {after: 2N(7)N(14), is: {next dose: "4"}}

  - id: M6
    title: CRM with a logistic curve and an exponential prior
    requirements: [R2]
    method: >-
      A published trial is entered a cohort at a time. The paper's figures are held to 0.01, one unit of the last digit
      that most are printed to, and the same figures by quadrature to 0.0001.
    kind: Paper
    source: >-
      Levy et al. 2006, British Journal of Cancer 95:253, Table 1, as the vignette of the R package trialr quotes it; and an
      independent calculation.
    player: published-cohorts
    given:
      design: designs/five-doses.yaml
      arm: {method: null, target: 0.33, skeleton: [0.05, 0.10, 0.15, 0.33, 0.50],
            model: {curve: logistic, estimation: bayes, prior: exponential}}
      file: reference/levy-2006.csv
      printedWithin: 0.01
      within: 0.0001
      show: 6

  - id: M7
    title: Skeleton, prior and test of tolerance
    requirements: [R2]
    method: The figures that a statistician works out for a design, at a target of 0.25 and a half-width of 0.05.
    kind: Independent calculation
    source: The second implementation of M1.
    player: calibration
    given:
      design: examples/adept-ddr.yaml
      arm: {doses: [1, 2, 3, 4, 5, 6], orderings: null, startDose: 1, initialEscalation: null,
            model: {curve: power, estimation: bayes, priorVariance: 1.34}}
      cases:
        - what: The skeleton, with the target at rank 5 of 6
          of: skeleton
          arm: {skeleton: {halfWidth: 0.05, targetRank: 5}}
          is: [0.011953, 0.036461, 0.083973, 0.156741, 0.25, 0.354500]
          within: 0.000001
        - what: The least informative prior's SD, at rank 4 of 6
          of: prior
          arm: {skeleton: {halfWidth: 0.05, targetRank: 4}}
          is: 0.634
          within: 0.001
        - what: The least informative prior's SD, at rank 4 of 10
          of: prior
          arm: {skeleton: {halfWidth: 0.05, targetRank: 4}, doses: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
          is: 1.071
          within: 0.001
        - what: "30 patients, 60% against 80%: completions needed, alpha, power"
          of: tolerance
          arm: {tolerance: {unacceptable: 0.6, acceptable: 0.8, alpha: 0.1}}
          patients: 30
          is: [22, 0.094, 0.871]
          within: 0.001

  - id: M8
    title: BOIN, boundaries
    requirements: [R3]
    method: >-
      Each row is looked up in the design's decision table. The engine must then go up from dose 3 after the most DLTs
      that allow it, and down after the fewest that ask for it.
    kind: R package
    source: The output of get.boundary in BOIN 2.7.2.
    player: boin-boundaries
    given:
      design: designs/five-doses.yaml
      arm: {method: {name: boin, extraSafe: true}, maxPatients: 60}
      file: reference/boin-boundaries.csv
      movesTo: ["4", "2"]
      show: 8

  - id: M9
    title: BOIN, the final dose
    requirements: [R3]
    method: Each data set ends a trial three times, plainly, with a bound on the final dose, and with the extra safety rule. 0 is no dose.
    kind: R package
    source: The output of select.mtd in BOIN 2.7.2.
    player: boin-final-doses
    given:
      design: designs/five-doses.yaml
      file: reference/boin-select-mtd.csv
      variants:
        mtd: {method: {name: boin}}
        mtd_boundMTD: {method: {name: boin, boundFinalDose: true}}
        mtd_extrasafe: {method: {name: boin, extraSafe: true}}
      show: 8

  - id: M10
    title: TITE-BOIN, every state
    requirements: [R3]
    method: >-
      Each state is looked up in the decision table, and decided by the engine. E is up, S stay, D down, DE down and
      eliminate, and SUS wait. ES and SD depend on the follow-up, which is set just over and just under its threshold.
    kind: Independent calculation
    source: Computed from the method's rules. It agrees with all 141 rows of Tables 1 and S1 of Yuan et al. 2018.
    player: tite-boin-states
    given:
      design: designs/five-doses.yaml
      arm: {method: {name: tite-boin}, followUp: {windowDays: 1000, weights: linear}, cohort: {size: 1, minFollowUpDays: 0}}
      file: reference/tite-boin-all-states.csv
      within: 0.000001
      show: 10

  - id: M11
    title: 3+3, exact chances
    requirements: [R3, R5]
    method: >-
      Every pathway that the engine can take is followed to its end and weighted by its chance. Then 40,000 trials are
      simulated. Shares are by dose, with no dose last. Variant A never goes down, B does, and C also confirms the top dose.
    kind: Independent calculation
    source: Exact enumeration. A and B agree with threep3 in the R package bcrm 0.5.4, on the one scenario compared.
    player: three-plus-three
    given:
      design: designs/five-doses.yaml
      arm: {maxPatients: 60}
      file: reference/three-plus-three-exact.csv
      variants:
        A: {method: {name: three-plus-three, deEscalate: false, confirmTopDose: false}}
        B: {method: {name: three-plus-three, deEscalate: true, confirmTopDose: false}}
        C: {method: {name: three-plus-three, deEscalate: true, confirmTopDose: true}}
      sharesWithin: 0.00000001
      patientsWithin: 0.000001
      simulatedWithin: 0.01
      trials: 40000
      show: 5

  - id: M12
    title: The two-parameter logistic model
    requirements: [R3]
    method: For each dose, the mean toxicity and the chances that it is under, within and over the target interval.
    kind: Independent calculation
    source: >-
      Quadrature, on the trial of Neuenschwander et al. 2008 under two priors, and on three data sets under the prior of
      crmPack's example. The means of the first are within 0.004 of those of the R package bcrm.
    player: logistic
    given:
      design: designs/five-doses.yaml
      arm: {followUp: {windowDays: 28, weights: linear}, cohort: {size: 1, minFollowUpDays: 0}}
      file: reference/blrm-computed.csv
      priors:
        nbg: {name: blrm, referenceAmount: 250, priorMeans: [2.15, 0.52], priorSds: [0.84, 0.80], priorCorrelation: 0.1994,
              targetFrom: 0.2, targetTo: 0.35}
        oncobayes2: {name: blrm, referenceAmount: 50, priorMeans: [0, 0], priorSds: [2, 1]}
        crmpack: {name: blrm, referenceAmount: 56, priorMeans: [-0.85, 1], priorSds: [1, 1], priorCorrelation: -0.5,
                  targetFrom: 0.2, targetTo: 0.35}
      cases:
        nbg: {prior: nbg, after: 1NNN 2.5NNNN 5NNNNN 10NNNN 25TT}
        oncobayes2: {prior: oncobayes2, after: 1NNN 2.5NNNN 5NNNNN 10NNNN 25TT}
        crmpack4: {prior: crmpack, after: 1N 3N 9N 20T}
        crmpack19: {prior: crmpack, after: 1N 3N 9N 20TNNN 30NNNNNN 45TTNNNN}
        tite: {prior: crmpack, after: 1N 3N 9N 20TNN 30N(21)N(14)N(7)}
      within: 0.001
      show: 8

  - id: M13
    title: Dose rules on awkward data
    requirements: [R4]
    method: One input for each of eight faults in the dose rules of engine 1.0.0 is given to the recommend command.
    kind: Specification
    source: The outcome that each correction was specified to have, in the attachment corrections.yaml.
    player: corrections
    given: {file: cases/corrections.yaml}

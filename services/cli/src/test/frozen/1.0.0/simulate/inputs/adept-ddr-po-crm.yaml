# For comparison with adept-ddr.yaml: each cohort is followed for the whole window before the next starts.
format: 1
trial: ADEPT-PO-CRM
title: ADePT-DDR as a fully followed PO-CRM
seed: 20200807
approval: committee
control: {id: RT, label: Radiotherapy alone, maxPatients: 20}
arms:
  - id: AZD6738
    target: 0.25
    doses:
      - {id: "-1", label: "20 mg BD, week 1"}
      - {id: "0", label: "20 mg BD, weeks 1 and 4"}
      - {id: "1", label: "40 mg BD, weeks 1 and 4"}
      - {id: "2a", label: "40 mg BD, weeks 1, 2, 4 and 5"}
      - {id: "2b", label: "80 mg BD, weeks 1 and 4"}
      - {id: "3", label: "120 mg BD, weeks 1 and 4, or 80 mg BD, weeks 1, 2, 4 and 5"}
    orderings:
      - {doses: ["-1", "0", "1", "2a", "2b", "3"], prior: 0.5}
      - {doses: ["-1", "0", "1", "2b", "2a", "3"], prior: 0.5}
    skeleton: {halfWidth: 0.05, targetRank: 5}
    model: {curve: power, estimation: likelihood}
    followUp:
      windowDays: 413 # 7 weeks of treatment and 52 after it
      weights: complete
    cohort: {size: 3, minFollowUpDays: 413}
    startDose: "0"
    initialEscalation: ["0", "1", "2a", "2b", "3"]
    maxPatients: 60
    restrictions:
      - {rule: no-skip, from: highest-tried}
    stopping:
      - {rule: too-toxic, above: 0.35, probability: 0.8, minPatients: 3}
      - {rule: enough-at-dose, patients: 15}
    finalDose: model

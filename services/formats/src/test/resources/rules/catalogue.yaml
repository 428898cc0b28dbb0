# One case for each rule in Rules, on the arm of ArmText.crm() with the keys under `arm` replaced.
# `after` gives, for some outcomes, the doses that the rule bars or whether it fires. One of the recommendations' reasons
# holds `says`, and the rule's description holds `described`.
no-skip:
  keys: {}
  after: {1NNN: 3 4 5, 1NNN 2NNN 3NNN 4NNN: ""}
  says: 2 has not been tried, and no dose may be skipped
  described: one step above the highest tried
no-skip-partial-order:
  arm: {orderings: [{doses: [1, 2, 3, 4, 5], prior: 0.6}, {doses: [1, 3, 2, 4, 5], prior: 0.4}]}
  keys: {}
  after: {1NNN: 4 5, 1NNN 3NNN: 4 5, 1NNN 3NNN 2NNN: "5"}
  says: less toxic in every ordering, must be tried first
  described: every ordering
observed-before-escalation:
  keys: {patients: 3, days: 14}
  after: {1NNN(13): 2 3 4 5, 1NNN(14): 3 4 5}
  says: no dose one step below it has 3 patients with 14 days
  described: 3 patients have 14 days
one-of:
  keys: {doses: [3, 4, 5]}
  after: {1NNN: "", 1NNN 3NNN: 4 5}
  says: only one of 3, 4 and 5 may be used, and 3 has been
  described: the doses 3, 4 and 5
coherent:
  keys: {}
  after: {1NNN 2NNN 2NNN 2NNT: 3 4 5, 2NNT 2NNN: ""}
  says: 1 of 3 patients in the last cohort, on dose 2, had a DLT
  described: the last cohort exceeds
overdose-control:
  keys: {above: 0.3, probability: 0.25}
  after: {1NNN: 4 5, 1TTT: 1 2 3 4 5}
  says: over the limit of 25%
  described: exceeds 30% is over 25%.
too-toxic:
  keys: {above: 0.3, probability: 0.8, minPatients: 3}
  after: {1TT: "", 1TTT: fires}
  says: with at least 3 patients assessed there
  described: the lowest dose exceeds 30% is over 80%, once 3 patients
interval-above:
  keys: {level: 0.9, above: 0.3}
  after: {1TNN: "", 1TTT 1TTT: fires}
  says: The lower end of the 90% interval
  described: two-sided 90% interval
dlt-count:
  keys: {dlts: 2}
  after: {2TT 1T: "", 1TT: fires}
  says: has had 2 DLTs
  described: has had 2 DLTs
enough-at-dose:
  keys: {patients: 6}
  after: {5NNN: "", 5NNN 5NNN: fires, 5NNN +5NNN: ""}
  says: Dose 5 has 6 patients
  described: has 6 patients
top-dose-safe:
  keys: {patients: 3}
  after: {1TNN 5NNN: "", 1NNN 5NNN: fires}
  says: the arm is complete with 3 there and no DLT
  described: has 3 patients
dose-too-toxic:
  keys: {above: 0.3, probability: 0.9}
  after: {1NNN 2TT: "", 1NNN 2TNN: "", 1NNN 2TTN 1NNN 1NNN: 2 3 4 5}
  says: 2 of 3 patients on dose 2 had a DLT, so the chance that toxicity there exceeds 30% is 91.6%
  described: at least 3 patients
max-increment:
  keys: {factor: 1.5}
  after: {1NNN: 2 3 4 5, 2NNN: 4 5, 3NNN 1NNN: "5"}
  says: is more than 1.5 times the 10 of dose 1
  described: more than 1.5 times that of the highest tried
stable-dose:
  keys: {patients: 6, cohorts: 2}
  after: {5NNN: "", 5NNN 5NNN: fires, 5NNN 4NNN 5NNN: "", 5NNN +5NNN: ""}
  says: Dose 5 has 6 patients, and is that of the last 2 cohorts
  described: the last 2 of the cohorts
precise-enough:
  keys: {width: 0.35}
  after: {3NNT: "", 3NNT 3NNT 3NNN 3NNT 3NNT 3NNT 3NNT 3NNT: fires}
  says: The 90% interval of dose 3
  described: narrower than 35%
target-probable:
  arm: {skeleton: null, model: null, method: {name: blrm, referenceAmount: 30, priorMeans: [-1, 0], priorSds: [2, 1]}}
  keys: {probability: 0.5, patients: 9}
  after: {3NNT 3NNN: "", 3NNT 3NNN 3NNT 3NNN 3NNT 3NNT: fires}
  says: to be within the target interval
  described: is at least 50%

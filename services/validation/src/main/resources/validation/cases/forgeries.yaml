# Ways to alter a bundle that has an enrolment at dose 1, a DLT and a safety hold.
#
# `event` names the type whose first event is altered, and `file` another file of the bundle. `cover` is how the forger
# hides it: not at all, by hashing the chain again (`rehashed`), or by signing too, with a key of their own (`own-key`) or
# with the one that the auditor trusts (`trusted-key`). `result` is what verify must give, and `says` words of its finding.
forgeries:
  - {what: Nothing is altered, result: verified}
  - {what: "Nothing is altered, and it is signed again with the trusted key", cover: trusted-key, result: verified}
  - {what: A DLT is given to another patient, event: dlt-reported, do: edit, set: {data: {patient: P9}}, result: tampered, says: was altered}
  - {what: A DLT is deleted, event: dlt-reported, do: delete, result: tampered, says: missing}
  - {what: Two events are swapped, event: dlt-reported, do: swap, result: tampered}
  - {what: The ledger is cut off before a DLT, event: dlt-reported, do: cut, result: tampered, says: tail is cut}
  - {what: "A DLT gets another author, and the chain is hashed again", event: dlt-reported, do: edit, set: {actor: somebody else},
     cover: rehashed, result: tampered, says: rewritten}
  - {what: "The same, and signed with the forger's own key", event: dlt-reported, do: edit, set: {actor: somebody else},
     cover: own-key, result: tampered, says: not signed with the given key}
  - {what: The readable trail is edited, file: trail.csv, do: edit, from: had a DLT, to: was well, result: tampered, says: trail.csv was altered}
  - {what: The design is edited, file: designs/version-1.yaml, do: edit, from: "target: 0.25", to: "target: 0.35", result: tampered, says: was altered}
  - {what: A file is added, file: notes.txt, do: add, result: tampered, says: notes.txt was added}
  - {what: The checkpoint is dated back, file: checkpoint.json, do: edit, from: '"20(\d\d-)', to: '"19$1', result: tampered, says: signature is not valid}
  - {what: The checkpoint is removed, file: checkpoint.json, do: delete, result: tampered, says: checkpoint.json is missing}
  - {what: "With the trusted key, a patient is given another dose", event: patient-enrolled, do: edit, set: {data: {dose: "4"}},
     cover: trusted-key, result: not-reproduced, says: 'recorded "4", recomputed "1"'}
  - {what: "With the trusted key, a recommendation is changed", event: dose-recommended, do: edit, set: {data: {recommendation: {dose: "4"}}},
     cover: trusted-key, result: not-reproduced, says: 'recorded "4", recomputed "1"'}
  - {what: "With the trusted key, a safety hold and its alert are removed", event: arm-held, do: cut,
     cover: trusted-key, result: not-reproduced, says: arm-held}
  - {what: "With the trusted key, an administrator enrols a patient", event: patient-enrolled, do: edit, set: {author: {roles: [admin]}},
     cover: trusted-key, result: not-reproduced, says: should have been refused}

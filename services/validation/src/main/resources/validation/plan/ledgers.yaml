title: "Results: ledgers and forgeries"
checks:
  - id: L1
    title: The ledgers of every release replay
    requirements: [R13]
    method: >-
      Each bundle is checked under its release's key, and every decision in it is worked out again under that release's
      rules, and must come out the same. That includes decisions that a later engine would make otherwise.
    kind: Agreement
    source: Bundles of made-up trials that each release wrote, and that have not been written again. The number of events is that of the signed checkpoint.
    player: released-ledgers
    given: {result: verified}

  - id: L2
    title: Forgeries of a released bundle
    requirements: [R14]
    method: >-
      An honest bundle of release 1.0.0 is altered, and verified. Some forgers also hash the chain again, sign with their own
      key, or hold the trusted key, so that only replay can catch them. The first two cases alter nothing, and must verify.
    kind: Specification
    source: The attachment forgeries.yaml, from what the manual says that verify finds.
    player: forgeries
    given:
      bundle: frozen/1.0.0/untidy/story-a-start-during-a-safety-hold.zip
      file: cases/forgeries.yaml

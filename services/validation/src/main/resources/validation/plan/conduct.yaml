title: "Results: stories of conduct"
checks:
  - id: C1
    title: Untidy data that engine 1.0.0 got wrong
    requirements: [R6, R7]
    method: >-
      Each story is a series of submissions about made-up patients, decided by the code that the service runs. A line is
      what the story expects of the step with that number. Every other step must be accepted.
    kind: Specification
    source: The attachment conduct.yaml, which was written with the specification of the safeguards, before their code.
    player: stories
    given: {file: cases/conduct.yaml}

  - id: C2
    title: More stories of the same kinds
    requirements: [R6, R7]
    method: As C1, and with adverse events, imports, amendments and signatures.
    kind: Specification
    source: The attachment more-conduct.yaml, which was written from that specification together with the code, and so is weaker evidence than C1.
    player: stories
    given: {file: cases/more-conduct.yaml}

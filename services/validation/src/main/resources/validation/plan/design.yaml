title: "Results: the unit's design"
checks:
  - id: D1
    title: Dose transition pathways
    requirements: [R15]
    method: >-
      The design is opened on the throw-away service as it was written, under a made-up trial id. Each row is one way that
      the first cohorts could turn out, fully followed, and the dose that comes next. 2 NNT is three patients at dose 2, one
      with a DLT. Whether these are the doses that the protocol intends is for the statistician to judge.
    kind: Agreement
    source: The pathways that the command works out from the file.
    player: own-pathways
    given:
      needsDesign: true
      mostPathways: 64
      expect:
        stored: {what: "The design in the ledger, beside the file's", is: the same}

  - id: D2
    title: Simulated trials, played through the service
    requirements: [R15]
    method: >-
      Each arm has three simulated trials, whose enrolments, visits and DLTs a site submits one by one. The committee
      approves each recommendation, with as many signatures as the design asks for. The odds of a DLT run from the lowest
      dose to the highest over 0.25 to 4 times the target's, 0.1 to 0.5, and 3 to 10. The trials have no control arm, and
      count follow-up by visits even if the design counts it by the calendar.
    kind: Agreement
    source: The simulator's doses for the same patients.
    player: own-trials
    given:
      needsDesign: true
      scenarios:
        - {name: target in the middle, odds: [0.25, 4]}
        - {name: all doses safe, odds: [0.1, 0.5]}
        - {name: all doses too toxic, odds: [3, 10]}

title: "Results: the installation"
checks:
  - id: I1
    title: One engine throughout
    requirements: [R1]
    method: >-
      Most cases below are played inside the command. They speak for the services only if those have the same engine and
      formats, so the SHA-256 of each copy is compared.
    kind: Agreement
    source: The command's own copy of each library.
    player: installation
    given:
      expect:
        unreadable: {what: Program files that are missing or unreadable, is: []}

# What a validation sets out to show. Each section is a file beside this one, and its checks name their requirements.
format: 1
sections: [installation, methods, simulation, conduct, ledgers, service, design]

hazards:
  Wrong dose: A patient gets a dose that the design or the committee did not allow.
  Lost alert: Something that could harm a patient happens, and nobody is told.
  Wrong person: Somebody sees, records or signs what they may not.
  Altered record: The trial's record is changed, and nobody can tell.

sources:
  Paper: The product gives figures that others have published.
  R package: The product gives what another program gives. That program's output was stored beforehand, and R is not run here.
  Independent calculation: >-
    The product gives what a separate program gives, which was written for this project from the formulas. The two could
    share a misreading, except where the source says that it was compared with others' results.
  Specification: >-
    The product does what the project says that it should. These outcomes are model-labelled: a language model wrote them, as
    it wrote the product, and no clinician has reviewed them. The unit must judge whether they suit its trials.
  Agreement: >-
    Two parts of the product, or two of its releases, say the same. One side is the product's own output, so this shows that
    they are consistent, and never that they are right.

notCovered:
  - >-
    The unit's running service. The checks use a throw-away one with embedded Kafka and PostgreSQL, and none of the unit's
    settings. Its servers, containers, TLS, single sign-on, clocks, accounts and roles are not looked at.
  - >-
    Whether mail and webhooks reach anybody from the unit's network. No mail is sent here. Send a test alert from each real
    trial's contacts page.
  - Backups, restoring, upgrading a database, crashes of a process or a machine, and speed under load.
  - Patient tables from the unit's own systems, and imports from REDCap or SDTM with their mappings.
  - The pages as a browser shows them, and the committee's PDF reports. Only the forms that sign in and sign a decision are used.
  - >-
    Every option of every method. Randomisation to control, averaged orderings, shifted populations, adaptive weights and
    several rules have no case with an outside answer here.
  - >-
    Whether a design is a good one, or says what its protocol says. With --design the service is compared with the simulator,
    which has the same engine.
  - >-
    Whether the program files are the ones that the project released. Their checksums are recorded, and compared with no
    outside list. A program that had been altered could also alter this report.
  - Security beyond the checks of roles, sites and signatures. This is no penetration test.
  - The unit's procedures, training, policy on electronic signatures and change control.
  - Any later state of the installation. Run it again after an upgrade of DoseLedger, Java or the system, and for each design.

# `tests` are classes of the project's own test suite. The report names them apart, as not run.
requirements:
  - id: R1
    text: The command and both services run one engine, from program files that can be identified.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(a)"
    tests: [ModuleRulesTest, ReleaseIT, LauncherIT, ValidateIT]
  - id: R2
    text: The continual reassessment method gives the right estimates and the right dose, with partial orders and unfinished follow-up.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(a)"
    tests: [CasesTest, PublishedFitsTest, BruteForceTest, PropertiesTest, SideBySideTest, UnchangedResultsTest]
  - id: R3
    text: BOIN, TITE-BOIN, 3+3 and the two-parameter logistic model give the right dose.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(a)"
    tests: [CasesTest, BoinTest, ThreePlusThreeTest, BlrmTest, MethodsIT]
  - id: R4
    text: Restrictions bar the doses that they should, stopping rules fire when they should, and a doubtful estimate comes with a warning.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(f)"
    tests: [RulesTest, RuleCatalogueTest, CorrectedRulesTest, SchemaTest]
  - id: R5
    text: The simulator gives a design's operating characteristics, by the rules that run a live trial.
    hazards: [Wrong dose]
    regulations: ""
    tests: [PublishedTablesTest, LiveAgreementTest, LookoutTest, QuickFitTest, FrozenSimulationsTest, SimulatedConductTest]
  - id: R6
    text: Only an enrolment, follow-up without a DLT or the committee raises the dose on offer. A correction leaves the old value in sight, and is questioned.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(f); ICH E6(R3) 4.2.4"
    tests: [SafetyPropertiesTest, RandomHistoryTest, EnrolmentTest, ReportsTest, PlatformTest, ConductIT, ConcernsIT]
  - id: R7
    text: "Whatever could harm a patient raises a safety alert: a safety rule, a death, a dose given in error, a refused DLT report."
    hazards: [Lost alert]
    regulations: "ICH E6(R3) 4.2.1"
    tests: [SafetyPropertiesTest, SafeguardsTest, SubmissionIT, OpenTransactionIT]
  - id: R8
    text: An alert reaches its contacts. It is tried again after a failure, and repeated and escalated while nobody acknowledges it.
    hazards: [Lost alert]
    regulations: ""
    tests: [AlertsIT, ContactsIT, MailChannelTest]
  - id: R9
    text: Every submission has a proven author, who can do only what their role in that trial allows.
    hazards: [Wrong person]
    regulations: "21 CFR 11.10(d), (g), (h)"
    tests: [AccessIT, RouteGuardIT, SessionsIT, ProducerIT]
  - id: R10
    text: A site sees and touches only its own patients.
    hazards: [Wrong person]
    regulations: "21 CFR 11.10(d), (g)"
    tests: [AccessIT, SitePagesIT]
  - id: R11
    text: A decision is signed by as many different members as the design asks for, on current evidence. On the pages, signing needs the password.
    hazards: [Wrong person, Wrong dose]
    regulations: "21 CFR 11.10(g), (j)"
    tests: [CommitteeTest, CommitteePagesIT, JourneyIT]
  - id: R12
    text: The ledger only grows, names the author of each event, and can be exported as a bundle that verifies without the service.
    hazards: [Altered record]
    regulations: "21 CFR 11.10(b), (e); ICH E6(R3) 4.2.2, 4.2.3, 4.2.6"
    tests: [SubmissionIT, HistoryTest, JourneyIT, PlatformTest]
  - id: R13
    text: The ledgers of every release can be read and replayed by this one.
    hazards: [Altered record]
    regulations: "21 CFR 11.10(c); ICH E6(R3) 4.2.7"
    tests: [FrozenBundleTest, OldDecisionsTest, FrozenFolderIT, UpgradeIT, PublicSurfaceTest]
  - id: R14
    text: An altered bundle is caught, and so is a signed one whose decisions do not follow from its data.
    hazards: [Altered record]
    regulations: "21 CFR 11.10(a)"
    tests: [VerifierTest, OldDecisionsTest]
  - id: R15
    text: The unit's own design is stored as written, and the service gives the doses that its simulation does.
    hazards: [Wrong dose]
    regulations: "21 CFR 11.10(a)"
    tests: [SimulatedTrialIT, SimulatedConductTest, PathwaysTest]
  - id: R16
    text: Nothing that was acknowledged is lost when a process dies, and the database and the topic can each restore the other.
    hazards: [Lost alert, Altered record]
    regulations: "21 CFR 11.10(c)"
    tests: [FaultsIT, PlanTest, RestoreIT, LossIT]
  - id: R17
    text: Patient tables and imports are read rightly or refused, and an import is applied whole or not at all.
    hazards: [Wrong dose]
    regulations: "ICH E6(R3) 4.2.1, 4.2.5"
    tests: [PatientTableTest, WorkbookTest, RedcapExportTest, SdtmTest, SasTransportTest, ReconcileTest, ImportRoutesIT]
  - id: R18
    text: Malformed or oversized input is refused with its cause.
    hazards: []
    regulations: "ICH E6(R3) 4.2.1"
    tests: [DesignFilesTest, DesignFuzzTest, ScenarioFilesTest, TableFuzzTest, WireTest, RateLimitTest]
  - id: R19
    text: Single sign-on, and TLS and logins to the unit's own Kafka and PostgreSQL, admit only whom they should.
    hazards: [Wrong person]
    regulations: "21 CFR 11.10(d)"
    tests: [OidcIT, KeycloakIT, ProductionIT, HospitalIT, DeployFilesTest]
  - id: R20
    text: The pages can be used in a browser and by keyboard, and the manual's commands work.
    hazards: []
    regulations: "21 CFR 11.10(i), (k)"
    tests: [AccessibilityIT, JourneyIT, DocumentationIT, ManualTest, TutorialIT, CommandsIT, PagesTest]

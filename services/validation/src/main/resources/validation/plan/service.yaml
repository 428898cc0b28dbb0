# A call is made `as` one of the check's `people`, who each have a token for its trial alone; or as `admin`, `statistician`,
# `nobody` (no token) or `stranger` (a made-up one). It may `submit` an event, `get` a path of the trial, `issue` a token or
# `revoke` a person's. `is` gives the HTTP status and places in the answer, where * is every item of a list.
title: "Results: the running service"
checks:
  - id: S1
    title: From a DLT to an alert
    requirements: [R7, R8]
    method: >-
      Kafka, PostgreSQL and both services are started in a temporary folder. A made-up trial of Breast 49's design has two
      DLTs while its webhook's receiver is out of service. Reminders are set to 2 seconds and escalation to 3. Mail is
      written as files, and none is sent. Here and below, status 201 means recorded, 401 not known, 403 not allowed, 404 not
      found, and 409 refused in the trial's present state.
    kind: Specification
    source: The manual's rules for alerts. That two DLTs at the lowest dose stop this design is from Wages et al. 2020, Table 2.
    player: alert
    given:
      design: examples/breast-49.yaml
      trial: {trial: JOURNEY}
      people: {site: {roles: [site]}}
      calls:
        - what: The first patient is enrolled
          as: site
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 201, /dose: "1"}
        - what: The first patient has a DLT
          as: site
          submit: {type: dlt-reported, patient: P1, date: 2024-01-13}
          is: {status: 201}
        - what: The second patient is enrolled
          as: site
          submit: {type: patient-enrolled, patient: P2, date: 2024-02-07}
          is: {status: 201, /dose: "1"}
        - what: The second patient has a DLT
          as: site
          submit: {type: dlt-reported, patient: P2, date: 2024-02-13}
          is: {status: 201}
        - what: The recommendation, read at once
          as: site
          get: /arms/ENT-CAP/recommendation
          is: {/action: hold-for-safety, /dose: null}
        - what: A third patient is turned away
          as: site
          submit: {type: patient-enrolled, patient: P3, date: 2024-03-08}
          is: {status: 409, /code: safety-hold}
      expect:
        raised: {what: Safety alerts in the ledger, is: [safety-rule]}
        failing: {what: "The webhook's receipts, while its receiver is out of service", is: [failing]}
        retried: {what: "The webhook's receipts, once it is back", is: [failing, sent]}
        repeated: {what: "What the receiver gets, while nobody acknowledges", is: [alert.raised, alert.repeated]}
        rule: {what: The rule that the alert names, is: interval-above}
        signed: {what: The alert is signed with the webhook's secret, is: true}
        dlts: {what: Patients whose own DLT alert reaches the receiver, is: [P1, P2]}
        mail: {what: "Mail is written to the contact, and on escalation to the further one", is: [chair@validation.invalid, director@validation.invalid]}
        mailReceipt: {what: The ledger says that this mail was not sent, is: [not-emailed]}
        acknowledged: {what: The committee acknowledges the alert, is: true}

  - id: S2
    title: From that trial to a verified bundle
    requirements: [R1, R12]
    method: >-
      The database is asked to change the ledger, with the services' own login. The trial is then exported by an auditor,
      and verified under the key in the data folder.
    kind: Specification
    source: The manual's rules for the ledger and the bundle. The last two rows are agreement between parts of the product.
    player: bundle
    given:
      of: JOURNEY
      expect:
        update: {what: An SQL update of the DLTs in the ledger, is: refused}
        delete: {what: An SQL delete of them, is: refused}
        recorded:
          what: What people recorded, and who
          is: [contacts-set by Administrator, patient-enrolled by site, dlt-reported by site, patient-enrolled by site,
               dlt-reported by site, alert-acknowledged by chair]
        verified: {what: The exported bundle, is: verified}

  - id: S3
    title: Forgeries of that bundle
    requirements: [R14]
    method: The forgeries of L2, made on a bundle that this installation has just exported.
    kind: Specification
    source: The attachment forgeries.yaml.
    player: forged-export
    given: {of: JOURNEY, file: cases/forgeries.yaml}

  - id: S4
    title: Roles
    requirements: [R9]
    method: People try, through the API, what their role allows and what it does not. The ledger must then hold only what was allowed.
    kind: Specification
    source: The manual's tables of roles and routes.
    player: calls
    given:
      design: designs/five-doses.yaml
      trial: {trial: ROLES, approval: committee}
      people:
        site: {roles: [site]}
        member: {roles: [committee]}
        auditor: {roles: [auditor]}
        outsider: {roles: [site, committee, statistician], trial: ANOTHER}
      calls:
        - what: Somebody with no token reads the patients
          as: nobody
          get: /patients
          is: {status: 401}
        - what: Somebody with a made-up token enrols
          as: stranger
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 401}
        - what: A site enrols before the committee has approved a dose
          as: site
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 409, /code: awaiting-committee}
        - what: A site approves the dose
          as: site
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 403, /code: forbidden}
        - what: The statistician approves the dose
          as: statistician
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 403, /code: forbidden}
        - what: An administrator approves the dose
          as: admin
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 403, /code: forbidden}
        - what: Another trial's committee approves the dose
          as: outsider
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 403, /code: forbidden}
        - what: The trial's committee approves the dose
          as: member
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 201}
        - what: The committee enrols
          as: member
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 403, /code: forbidden}
        - what: An auditor enrols
          as: auditor
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 403, /code: forbidden}
        - what: An administrator enrols
          as: admin
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 403, /code: forbidden}
        - what: Another trial's site enrols
          as: outsider
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 403, /code: forbidden}
        - what: The trial's site enrols
          as: site
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 201, /dose: "1"}
        - what: An administrator reads the patients
          as: admin
          get: /patients
          is: {status: 403, /code: forbidden}
        - what: Another trial's statistician reads the patients
          as: outsider
          get: /patients
          is: {status: 403, /code: forbidden}
        - what: An auditor reads the patients
          as: auditor
          get: /patients
          is: {status: 200, /patients/*/id: [P1]}
        - what: A site exports the whole trial
          as: site
          get: /export
          is: {status: 403, /code: forbidden}
        - what: A site issues itself a committee's token
          as: site
          issue: {name: me, roles: [committee], trial: ROLES}
          is: {status: 403, /code: forbidden}
        - what: An administrator revokes the site's token
          as: admin
          revoke: site
          is: {status: 204}
        - what: The site enrols with the revoked token
          as: site
          submit: {type: patient-enrolled, patient: P2, date: 2024-01-08}
          is: {status: 401}
      expect:
        recorded: {what: "The ledger, afterwards", is: [committee-decided by member, patient-enrolled by site]}

  - id: S5
    title: Sites
    requirements: [R10]
    method: Two sites each enrol a patient, and one then tries to see and to touch the other's.
    kind: Specification
    source: The manual's rules for a role that is tied to a site.
    player: calls
    given:
      design: designs/five-doses.yaml
      trial: {trial: SITES}
      people:
        north: {roles: [site], site: North}
        south: {roles: [site], site: South}
      calls:
        - what: North enrols
          as: north
          submit: {type: patient-enrolled, patient: N1, date: 2024-01-08}
          is: {status: 201}
        - what: South enrols
          as: south
          submit: {type: patient-enrolled, patient: S1, date: 2024-01-08}
          is: {status: 201}
        - what: North enrols in South's name
          as: north
          submit: {type: patient-enrolled, patient: S2, date: 2024-01-08, site: South}
          is: {status: 403, /code: forbidden}
        - what: North lists the patients
          as: north
          get: /patients
          is: {/patients/*/id: [N1]}
        - what: North reads the recommendation
          as: north
          get: /arms/A/recommendation
          is: {/patients/*/id: [N1]}
        - what: North reads South's patient
          as: north
          get: /patients/S1
          is: {status: 404, /code: unknown-patient}
        - what: North records a visit of South's patient
          as: north
          submit: {type: follow-up-recorded, patient: S1, date: 2024-01-20}
          is: {status: 409, /code: unknown-patient}
        - what: South records that visit
          as: south
          submit: {type: follow-up-recorded, patient: S1, date: 2024-01-20}
          is: {status: 201}
        - what: The statistician lists the patients
          as: statistician
          get: /patients
          is: {/patients/*/id: [N1, S1], /patients/*/site: [North, South]}
      expect:
        recorded: {what: "The ledger, afterwards", is: [patient-enrolled by north, patient-enrolled by south, follow-up-recorded by south]}

  - id: S6
    title: Two signatures, on the evidence that was seen
    requirements: [R11]
    method: The design asks for two members' signatures on each decision.
    kind: Specification
    source: The manual's rules for the committee.
    player: calls
    given:
      design: designs/five-doses.yaml
      trial: {trial: SIGNATURES, approval: committee, committee: {signatures: 2}}
      people:
        site: {roles: [site]}
        chair: {roles: [committee]}
        deputy: {roles: [committee]}
      calls:
        - what: The chair signs an approval
          as: chair
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 201, /signaturesAwaited: 1}
        - what: The chair signs it again
          as: chair
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 409, /code: already-signed}
        - what: A site enrols on one signature
          as: site
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 409, /code: awaiting-committee}
        - what: The deputy signs it
          as: deputy
          submit: {type: committee-decided, arm: A, decision: approve, recommendation: latest}
          is: {status: 201}
        - what: The site enrols on two
          as: site
          submit: {type: patient-enrolled, patient: P1, date: 2024-01-08}
          is: {status: 201, /dose: "1"}
        - what: The patient has a DLT
          as: site
          submit: {type: dlt-reported, patient: P1, date: 2024-01-13}
          is: {status: 201}
        - what: The chair signs for a higher dose, on the recommendation from before that DLT
          as: chair
          submit: {type: committee-decided, arm: A, decision: overrule, recommendation: 2, dose: "2", reason: Minuted}
          is: {status: 409, /code: stale-recommendation}
      expect:
        recorded:
          what: The ledger, afterwards
          is: [decision-signed by chair, committee-decided by deputy, patient-enrolled by site, dlt-reported by site]

  - id: S7
    title: A signature on the pages needs the password
    requirements: [R9, R11]
    method: A member with a local account fills in the pages' own forms, over HTTP and without a browser.
    kind: Specification
    source: The manual's rules for signing a decision.
    player: password
    given:
      design: designs/five-doses.yaml
      trial: {trial: PASSWORD, approval: committee}
      expect:
        outside: {what: "After signing in with a wrong password, the decision's page leads to", is: /login}
        wrong: {what: "The ledger, after the member signs a decision with a wrong password", is: []}
        right: {what: "The ledger, after the member signs it with the right one", is: [committee-decided by Made-up member (member)]}
        meaning: {what: The signature's meaning is recorded with it, is: true}

  - id: S8
    title: A record on Kafka needs its source's signature
    requirements: [R9]
    method: >-
      A registered source's name is on three enrolments. FORGED is signed with another key, CHANGED bears the signature of
      another record, and HONEST is as it should be.
    kind: Specification
    source: The manual's rules for outside producers.
    player: producer
    given:
      design: designs/five-doses.yaml
      trial: {trial: PRODUCER}
      submit: {type: patient-enrolled, date: 2024-01-08}
      expect:
        recorded: {what: "The ledger, afterwards", is: [patient-enrolled by data capture]}
        patients: {what: The trial's patients, is: [HONEST]}
        refusals: {what: Records that the service lists as unproven, is: [bad-signature, bad-signature]}

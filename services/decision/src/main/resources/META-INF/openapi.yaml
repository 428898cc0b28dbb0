# api.SharedSchemas adds Request, Design, Event, Recommendation, Alert and Verdict from docs/schemas, and gives every
# operation the problem detail as its default response.
openapi: 3.1.0
info:
  title: DoseLedger
  version: "1"
  description: >-
    Runs phase I dose-finding trials. Every change is a submission, which is decided in order with all others of its
    trial and recorded in a ledger that only grows. Errors are RFC 9457 problem details with a `code` for programs.
    Later versions may add members to any answer.
security:
  - token: []
paths:
  /api/trials:
    get:
      tags: [Trials]
      operationId: listTrials
      summary: List trials
      description: Any role. Those in which the caller has one.
      responses:
        "200":
          description: By id.
          content:
            application/json:
              schema:
                required: [trials]
                properties:
                  trials:
                    type: array
                    items:
                      required: [id, title, madeUp, timeZone, today]
    post:
      tags: [Trials]
      operationId: openTrial
      summary: Open a trial
      description: "Role: statistician. A bad design gets 422, with every mistake under `mistakes`."
      parameters:
        - {name: madeUp, in: query, description: Marks a demonstration., schema: {type: boolean}}
        - $ref: "#/components/parameters/key"
      requestBody: {$ref: "#/components/requestBodies/design"}
      responses:
        "201": {$ref: "#/components/responses/accepted"}
        "202": {$ref: "#/components/responses/pending"}
  /api/trials/{trial}:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Trials]
      operationId: getTrial
      summary: See a trial at a glance
      description: Any role but admin. It names no patient.
      responses:
        "200":
          description: The trial, with its arms in order of priority.
          content:
            application/json:
              schema:
                required: [id, title, madeUp, seq, designVersion, today, patients, controls, hasContacts, arms]
                properties:
                  seq: {type: integer, description: The last event.}
                  unacknowledgedSafetyAlerts: {type: integer}
                  arms: {type: array, items: {$ref: "#/components/schemas/Arm"}}
  /api/trials/{trial}/design:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Trials]
      operationId: getDesign
      summary: Get the design
      description: Any role but admin. Every default is written out.
      parameters:
        - {name: version, in: query, description: From 1; the latest by default., schema: {type: integer}}
      responses:
        "200":
          description: The design.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Design"}
  /api/trials/{trial}/amendments:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Trials]
      operationId: amendDesign
      summary: Amend the design
      description: "Role: statistician. Submits `design-amended` from a design file."
      parameters:
        - {name: reason, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/key"
      requestBody: {$ref: "#/components/requestBodies/design"}
      responses:
        "201": {$ref: "#/components/responses/accepted"}
        "202": {$ref: "#/components/responses/pending"}
  /api/trials/{trial}/amendments/preview:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Trials]
      operationId: previewAmendment
      summary: Preview an amendment
      description: "Role: statistician. It records nothing, and is refused if the amendment would be."
      requestBody: {$ref: "#/components/requestBodies/design"}
      responses:
        "200":
          description: Each arm's recommendation `now` (null for a new arm) and as `amended`.
          content:
            application/json:
              schema:
                required: [arms]
                properties:
                  arms:
                    type: array
                    items:
                      required: [arm, now, amended, differences]
                      properties:
                        amended: {$ref: "#/components/schemas/Recommendation"}
  /api/trials/{trial}/imports/preview:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Imports]
      operationId: previewImport
      summary: Preview an import
      description: >-
        Role: statistician. Reconciles a patient table, a REDCap export or SDTM datasets with the trial. It records
        nothing and keeps no file. Files that cannot be imported get 422 `invalid-import`, with `mistakes`.
      requestBody: {$ref: "#/components/requestBodies/import"}
      responses:
        "200":
          description: What the import would do.
          content:
            application/json:
              schema:
                required: [id, file, sha256, patients, events, reasonRequired, warnings, heldBack, missing, notes, arms]
                properties:
                  id: {type: string, description: Send it as `preview` to record this.}
                  events:
                    type: array
                    description: Every event that would be recorded; empty when nothing is new.
                    items: {required: [type, patient, place, sentence]}
                  reasonRequired: {type: boolean, description: "It corrects or retracts, and has no `reason`."}
                  warnings: {type: array, items: {type: string}, description: Show these before anything else.}
                  heldBack:
                    type: array
                    description: Differences that are left out unless the patient is in `override`.
                    items: {required: [patient, place, difference]}
                  missing: {type: array, items: {type: string}, description: The trial's patients that the files lack.}
                  understood:
                    description: Which column gave each fact, and the files' patients and DLTs at each dose.
                    required: [sources, doses]
                    properties:
                      sources: {type: array, items: {required: [fact, from]}}
                      doses: {type: array, items: {required: [arm, dose, label, patients, dlts, notEvaluable]}}
                  arms:
                    type: array
                    items:
                      required: [arm, population, now, after]
                      properties:
                        now: {$ref: "#/components/schemas/Recommendation"}
                        after: {$ref: "#/components/schemas/Recommendation"}
  /api/trials/{trial}/imports:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Imports]
      operationId: applyImport
      summary: Record a previewed import
      description: >-
        Role: statistician. Takes the same files and options again, with the preview's id as `preview`, and submits
        `data-imported`: all or nothing. It gets 409 `trial-moved` or `not-previewed` unless it would do just what the
        preview showed. A repeat records nothing, so it takes no Idempotency-Key.
      requestBody: {$ref: "#/components/requestBodies/import"}
      responses:
        "200":
          description: The trial already has all that the files hold.
          content:
            application/json:
              schema:
                required: [trial, status]
                properties:
                  status: {const: unchanged}
        "201": {$ref: "#/components/responses/accepted"}
        "202": {$ref: "#/components/responses/pending"}
  /api/trials/{trial}/contacts:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Trials]
      operationId: getContacts
      summary: See who is alerted
      description: "Role: admin."
      responses:
        "200": {$ref: "#/components/responses/contacts"}
    put:
      tags: [Trials]
      operationId: setContacts
      summary: Set who is alerted
      description: "Role: admin. The body has the fields of `contacts-set`, and replaces all earlier contacts."
      parameters: [$ref: "#/components/parameters/key"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object}
            example: {emails: [committee@example.org], webhooks: [url: "https://hooks.example.org/trial"]}
      responses:
        "200": {$ref: "#/components/responses/contacts"}
        "202": {$ref: "#/components/responses/pending"}
  /api/trials/{trial}/contacts/test:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Trials]
      operationId: testContacts
      summary: Send a test alert
      description: "Role: admin. It goes to every contact. The call waits up to 8 s for their receipts."
      parameters: [$ref: "#/components/parameters/key"]
      responses:
        "201": {$ref: "#/components/responses/testAlert"}
        "202": {$ref: "#/components/responses/pending"}
    get:
      tags: [Trials]
      operationId: getContactsTest
      summary: See what became of the latest test alert
      description: "Role: admin."
      responses:
        "200": {$ref: "#/components/responses/testAlert"}
  /api/trials/{trial}/events:
    parameters: [$ref: "#/components/parameters/trial"]
    post:
      tags: [Submissions]
      operationId: submit
      summary: Submit
      description: >-
        The role depends on the type. The call waits for the verdict: 409 when the trial's state forbids it, 400 or 422
        when it is malformed, and 503 only when nothing was sent.
      parameters: [$ref: "#/components/parameters/key"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Request"}
            example: {type: dlt-reported, patient: P01, date: "2024-03-01", term: Neutropenia, grade: 4}
      responses:
        "201": {$ref: "#/components/responses/accepted"}
        "202": {$ref: "#/components/responses/pending"}
    get:
      tags: [Audit]
      operationId: listEvents
      summary: Read the ledger
      description: "Role: statistician, committee or auditor. Go on from the last `seq` until it is `lastSeq`."
      parameters: [$ref: "#/components/parameters/after", $ref: "#/components/parameters/limit"]
      responses:
        "200":
          description: The ledger's own lines, in order.
          content:
            application/json:
              schema:
                required: [events, lastSeq]
                properties:
                  events: {type: array, items: {$ref: "#/components/schemas/Event"}}
  /api/trials/{trial}/submissions/{submission}:
    parameters:
      - $ref: "#/components/parameters/trial"
      - {name: submission, in: path, required: true, description: "`source:id`", schema: {type: string}}
    get:
      tags: [Submissions]
      operationId: getVerdict
      summary: Learn a verdict
      description: >-
        For the submission's author or source, a statistician, the committee or an auditor. A refusal is the problem
        detail that submitting gave. An id that never arrived stays pending.
      responses:
        "200": {$ref: "#/components/responses/accepted"}
        "202": {$ref: "#/components/responses/pending"}
  /api/trials/{trial}/refusals:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Submissions]
      operationId: listRefusals
      summary: List a trial's refusals
      description: "Role: statistician, committee or auditor. A call that was refused before it was sent has no verdict."
      parameters: [$ref: "#/components/parameters/before", $ref: "#/components/parameters/limit"]
      responses:
        "200": {$ref: "#/components/responses/refusals"}
  /api/refusals:
    get:
      tags: [Submissions]
      operationId: listUnprovenRecords
      summary: List records that proved no author, or that the service failed on
      description: "Role: admin or auditor, of every trial. Those unreadable, unsigned, or on the wrong partition."
      parameters: [$ref: "#/components/parameters/before", $ref: "#/components/parameters/limit"]
      responses:
        "200": {$ref: "#/components/responses/refusals"}
  /api/trials/{trial}/arms/{arm}:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getArm
      summary: See where an arm stands
      description: Any role but admin. It names no patient.
      responses:
        "200":
          description: The arm.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Arm"}
  /api/trials/{trial}/arms/{arm}/recommendation:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getRecommendation
      summary: Get the recommendation
      description: Any role but admin. A caller who is tied to a site sees only that site's `patients`.
      parameters:
        - $ref: "#/components/parameters/population"
        - $ref: "#/components/parameters/seq"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: The recommendation, with the `seq` that a committee's decision names.
          content:
            application/json:
              schema:
                allOf: [$ref: "#/components/schemas/Recommendation", required: [seq, designVersion, engine]]
  /api/trials/{trial}/arms/{arm}/as-known:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getArmAsKnown
      summary: See an arm as it was known
      description: "Role: statistician, committee or auditor."
      parameters:
        - $ref: "#/components/parameters/population"
        - $ref: "#/components/parameters/seq"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: The arm then, and a sentence for each change since.
          content:
            application/json:
              schema:
                required: [seq, arm, changedSince]
                properties:
                  arm: {$ref: "#/components/schemas/Snapshot"}
  /api/trials/{trial}/arms/{arm}/on-date:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getArmOnDate
      summary: See an arm on a clinical date
      description: "Role: statistician, committee or auditor."
      parameters:
        - {name: date, in: query, required: true, schema: {type: string, format: date}}
        - $ref: "#/components/parameters/population"
      responses:
        "200":
          description: As it was known that evening, as it is known now with late reports, and the differences.
          content:
            application/json:
              schema:
                required: [date, asKnownThen, asKnownNow, differences]
                properties:
                  asKnownNow: {$ref: "#/components/schemas/Snapshot"}
  /api/trials/{trial}/arms/{arm}/patients.csv:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: exportPatientTable
      summary: Export the patient table
      description: "Role: statistician, committee or auditor."
      parameters:
        - $ref: "#/components/parameters/population"
        - $ref: "#/components/parameters/seq"
        - $ref: "#/components/parameters/at"
      responses:
        "200":
          description: A table that `doseledger recommend` reads back, with the columns that dfcrm needs.
          content:
            text/csv: {}
  /api/trials/{trial}/arms/{arm}/pathways:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getPathways
      summary: See the dose pathways from today
      description: "Role: statistician, committee or auditor. It records nothing."
      parameters:
        - {name: cohorts, in: query, schema: {type: integer, default: 3}}
        - $ref: "#/components/parameters/population"
      responses:
        "200":
          description: The next dose for every outcome of the next cohorts.
          content:
            application/json:
              schema:
                required: [arm, seq, pathways]
                properties:
                  pathways: {type: array, items: {required: [steps, next]}}
  /api/trials/{trial}/arms/{arm}/what-if:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/arm"]
    get:
      tags: [Arms]
      operationId: getWhatIf
      summary: See what pending follow-up could change
      description: "Role: statistician, committee or auditor. It records nothing."
      parameters: [$ref: "#/components/parameters/population"]
      responses:
        "200":
          description: The dose if each patient has a DLT tomorrow, and the days on which it changes if nobody does.
          content:
            application/json:
              schema:
                required: [seq, dltTomorrow, withoutDlt]
  /api/trials/{trial}/patients:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Patients]
      operationId: listPatients
      summary: List patients
      description: Any role but admin. A caller who is tied to a site sees only its patients.
      parameters:
        - {name: arm, in: query, description: An arm or the control., schema: {type: string}}
      responses:
        "200":
          description: In order of enrolment.
          content:
            application/json:
              schema:
                required: [patients]
                properties:
                  patients: {type: array, items: {$ref: "#/components/schemas/Patient"}}
  /api/trials/{trial}/patients/{patient}:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/patient"]
    get:
      tags: [Patients]
      operationId: getPatient
      summary: See a patient
      description: Any role but admin.
      responses:
        "200":
          description: The patient, and as `facts` each event that still stands, corrected, with the `seq` that names it.
          content:
            application/json:
              schema:
                allOf: [$ref: "#/components/schemas/Patient", required: [facts]]
  /api/trials/{trial}/patients/{patient}/dose:
    parameters: [$ref: "#/components/parameters/trial", $ref: "#/components/parameters/patient"]
    get:
      tags: [Patients]
      operationId: explainDose
      summary: See why a patient has their dose
      description: "Role: statistician, committee or auditor."
      responses:
        "200":
          description: The `steps` from recommendation to treatment, and as `basis` the evidence behind them.
          content:
            application/json:
              schema:
                required: [patient, arm, dose, summary, steps, basis]
  /api/trials/{trial}/alerts:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Audit]
      operationId: listAlerts
      summary: List alerts
      description: "Role: statistician, committee or auditor. The committee submits `alert-acknowledged` for one."
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema:
                required: [alerts]
                properties:
                  alerts:
                    type: array
                    items:
                      allOf:
                        - $ref: "#/components/schemas/Alert"
                        - required: [arm, seq, raisedAt, safety, acknowledged, acknowledgedBy, deliveries]
  /api/trials/{trial}/concerns:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Audit]
      operationId: listConcerns
      summary: List open concerns
      description: "Role: statistician, committee or auditor. A `committee-decided` on the arm's latest recommendation answers them."
      responses:
        "200":
          description: Arm by arm, oldest first.
          content:
            application/json:
              schema:
                required: [concerns]
                properties:
                  concerns:
                    type: array
                    items: {required: [id, kind, arm, patient, title, message, stopsEnrolment, ceilings, seq, openedAt]}
  /api/trials/{trial}/trail:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Audit]
      operationId: getTrail
      summary: Read the ledger in sentences
      description: "Role: statistician, committee or auditor. Each filter must match exactly."
      parameters:
        - {name: patient, in: query, schema: {type: string}}
        - {name: arm, in: query, schema: {type: string}}
        - {name: actor, in: query, schema: {type: string}}
        - {name: type, in: query, schema: {type: string}}
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A line an event.
          content:
            application/json:
              schema:
                required: [trail]
                properties:
                  trail: {type: array, items: {required: [seq, recordedAt, actor, type, sentence, revisedBy]}}
  /api/trials/{trial}/export:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Audit]
      operationId: exportBundle
      summary: Export the audit bundle
      description: "Role: statistician, committee or auditor. The access log notes who took it."
      responses:
        "200":
          description: The zip that `doseledger verify` checks.
          content:
            application/zip: {}
  /api/trials/{trial}/verification:
    parameters: [$ref: "#/components/parameters/trial"]
    get:
      tags: [Audit]
      operationId: verifyLedger
      summary: Check the ledger where it lies
      description: "Role: statistician, committee or auditor. Checks the chain and replays every decision."
      responses:
        "200":
          description: The result, and as `finding` the first thing that differs.
          content:
            application/json:
              schema:
                required: [result, finding, events, head]
                properties:
                  result: {enum: [verified, tampered, not-reproduced]}
  /api/checkpoint-key:
    get:
      tags: [Audit]
      operationId: getCheckpointKey
      summary: Get the public key that signs checkpoints
      description: Any role. Keep a copy for `doseledger verify --key`.
      responses:
        "200":
          description: An Ed25519 public key.
          content:
            application/x-pem-file: {}
  /api/me:
    get:
      tags: [Access]
      operationId: getCaller
      summary: See what this token holds
      description: Any role.
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema:
                required: [id, name, grants]
  /api/tokens:
    get:
      tags: [Access]
      operationId: listTokens
      summary: List tokens
      description: "Role: admin. An administrator of one trial sees that trial's."
      responses:
        "200":
          description: Oldest first, revoked ones too.
          content:
            application/json:
              schema:
                required: [tokens]
                properties:
                  tokens: {type: array, items: {$ref: "#/components/schemas/Credential"}}
    post:
      tags: [Access]
      operationId: issueToken
      summary: Issue a token
      description: "Role: admin, of the trial or trials that it covers."
      requestBody: {$ref: "#/components/requestBodies/grant"}
      responses:
        "201":
          description: The `token` is shown this once.
          content:
            application/json:
              schema:
                allOf: [$ref: "#/components/schemas/Credential", required: [token]]
  /api/tokens/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    delete:
      tags: [Access]
      operationId: revokeToken
      summary: Revoke a token
      description: "Role: admin."
      responses:
        "204": {description: It stops at once on every replica.}
  /api/users:
    get:
      tags: [Access]
      operationId: listUsers
      summary: List the accounts of the pages
      description: "Role: admin, of every trial."
      responses:
        "200":
          description: By username, disabled ones too.
          content:
            application/json:
              schema:
                required: [users]
                properties:
                  users: {type: array, items: {$ref: "#/components/schemas/User"}}
    post:
      tags: [Access]
      operationId: createUser
      summary: Make an account for the pages
      description: "Role: admin, of every trial."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [username, name]
              properties:
                username: {type: string}
                name: {type: string}
                password: {type: string, minLength: 12, description: Left out for somebody who signs in at the OIDC provider.}
                mustChangePassword: {type: boolean, default: true}
                grants: {$ref: "#/components/schemas/Grants"}
      responses:
        "201":
          description: The account.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/User"}
  /api/users/{username}:
    parameters: [{name: username, in: path, required: true, schema: {type: string}}]
    delete:
      tags: [Access]
      operationId: disableUser
      summary: Disable an account
      description: "Role: admin, of every trial. The account is kept, because the ledger names it."
      responses:
        "204": {description: Its sessions end at once on every replica.}
  /api/users/{username}/binding:
    parameters: [{name: username, in: path, required: true, schema: {type: string}}]
    delete:
      tags: [Access]
      operationId: unbindUser
      summary: Untie an account from its identity at the OIDC provider
      description: "Role: admin, of every trial. The next sign-in under its username ties it anew."
      responses:
        "204": {description: "Its sessions end, and the access log says so."}
  /api/sources:
    get:
      tags: [Access]
      operationId: listSources
      summary: List sources
      description: "Role: admin."
      responses:
        "200":
          description: Oldest first, revoked ones too.
          content:
            application/json:
              schema:
                required: [sources]
                properties:
                  sources: {type: array, items: {$ref: "#/components/schemas/Credential"}}
    post:
      tags: [Access]
      operationId: registerSource
      summary: Register an outside producer
      description: "Role: admin, of the trial or trials that it covers."
      requestBody: {$ref: "#/components/requestBodies/grant"}
      responses:
        "201":
          description: The `key` that it signs with on Kafka, and a `token` with the same roles. Both are shown this once.
          content:
            application/json:
              schema:
                allOf: [$ref: "#/components/schemas/Credential", required: [key, token, topic]]
  /api/sources/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    delete:
      tags: [Access]
      operationId: revokeSource
      summary: Revoke a source
      description: "Role: admin."
      responses:
        "204": {description: Its records that are not yet decided will be refused.}
  /api/access-log:
    get:
      tags: [Access]
      operationId: readAccessLog
      summary: Read the log of logins and changes of access
      description: "Role: admin or auditor."
      parameters:
        - {name: before, in: query, description: Only lines with a lower id., schema: {type: integer}}
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                required: [lines]
                properties:
                  lines: {type: array, items: {required: [id, at, actorId, actor, action, detail, trial]}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    trial: {name: trial, in: path, required: true, schema: {type: string}}
    arm: {name: arm, in: path, required: true, schema: {type: string}}
    id: {name: id, in: path, required: true, schema: {type: string}}
    patient: {name: patient, in: path, required: true, description: Write a slash as %2F., schema: {type: string}}
    population: {name: population, in: query, description: Needed when they enrol side by side., schema: {type: string}}
    seq: {name: seq, in: query, description: Once this event and all it led to were recorded., schema: {type: integer}}
    at: {name: at, in: query, description: As known at this instant., schema: {type: string, format: date-time}}
    after: {name: after, in: query, description: Only events with a higher seq., schema: {type: integer}}
    before: {name: before, in: query, description: "Only those decided earlier. A page holds every refusal of its last instant, even past the limit.", schema: {type: string, format: date-time}}
    limit: {name: limit, in: query, description: The most to give., schema: {type: integer, default: 1000}}
    key:
      name: Idempotency-Key
      in: header
      description: The caller's own, within the trial. A repeat gets the first answer, and another body gets 422.
      schema: {type: string, maxLength: 255}
  requestBodies:
    design:
      required: true
      content:
        application/yaml:
          schema: {$ref: "#/components/schemas/Design"}
        application/json:
          schema: {$ref: "#/components/schemas/Design"}
    import:
      required: true
      content:
        multipart/form-data:
          schema:
            type: object
            required: [file]
            additionalProperties: false
            properties:
              file:
                type: array
                maxItems: 10
                description: One table or REDCap export, or SDTM datasets. With the mapping, at most 9 MiB.
                items: {type: string, format: binary}
              mapping: {type: string, format: binary, description: "For REDCap and SDTM, or to settle a table's warnings."}
              missing: {type: array, maxItems: 100, items: {type: string}, description: Missing-data codes besides the mapping's.}
              asOf: {type: string, format: date, description: The day to which a table without dates is up to date.}
              dateOrder: {enum: [day-first, month-first]}
              sheet: {type: string, description: The worksheet to read.}
              reason: {type: string, maxLength: 200, description: For every correction and retraction.}
              override: {type: array, items: {type: string}, description: Patients whose held-back changes are wanted.}
              preview: {type: string, description: "The preview's `id`, which is required for recording."}
    grant:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [name, roles]
            additionalProperties: false
            properties:
              name: {type: string, maxLength: 100, description: Appears in the ledger as the author.}
              roles: {type: array, items: {enum: [site, statistician, committee, auditor, admin]}}
              trial: {type: string, description: Left out for all trials.}
              site: {type: string, description: Ties the site role to one site's patients.}
  responses:
    accepted:
      description: It is recorded, with all that it led to.
      content:
        application/json:
          schema:
            required: [trial, submission, status, seq, lastSeq, recordedAt]
            properties:
              status: {const: accepted}
              seq: {type: integer, description: The event that it became.}
              lastSeq: {type: integer, description: The last event that it led to.}
              arm: {type: string, description: For an enrolment.}
              dose: {type: [string, "null"], description: For an enrolment; null for a control.}
              warnings: {type: array, description: For a decision on a dose that a restriction bars., items: {type: string}}
              signaturesAwaited: {type: integer, description: For a decision that more members must sign before it takes effect.}
    pending:
      description: It was sent, and the verdict is late.
      headers:
        Location: {description: Where to ask for the verdict., schema: {type: string}}
      content:
        application/json:
          schema:
            required: [trial, submission, status]
            properties:
              status: {const: pending}
    contacts:
      description: The contacts, each webhook with the `secret` that signs its calls.
      content:
        application/json:
          schema:
            required: [emails, webhooks]
            properties:
              webhooks: {type: array, items: {required: [url, name, secret]}}
    testAlert:
      description: What became of the test alert. A contact's `status` is that of its latest receipt, or null.
      content:
        application/json:
          schema:
            required: [alert, raisedAt, deliveries]
            properties:
              deliveries: {type: array, items: {required: [recipient, status]}}
    refusals:
      description: Newest first.
      content:
        application/json:
          schema:
            required: [refusals]
            properties:
              refusals: {type: array, items: {$ref: "#/components/schemas/Verdict"}}
    problem:
      description: It was refused, or could not be answered.
      content:
        application/problem+json:
          schema:
            required: [type, title, status, detail, code]
            properties:
              code: {type: string, description: "The cause, such as `cohort-full`."}
              submission: {type: string, description: Given when it was sent and has a verdict.}
              mistakes: {type: array, description: Of a design or an import., items: {required: [place, line, message]}}
  schemas:
    Arm:
      type: object
      required: [id, conditions, patients, tracks, closedPopulations, pace, controls, tolerance]
      properties:
        conditions: {type: array, description: What bars recruitment until the committee lifts it., items: {type: string}}
        controls: {type: object, description: "All controls' `patients`, `dlts` and `rate`, by this arm's window."}
        concurrentControls: {type: object, description: The same for those randomised against this arm.}
        signatures:
          type: array
          description: Those given to decisions that still need more.
          items: {required: [seq, by, decision, dose, recommendation, needed]}
        tolerance: {type: [object, "null"], description: The test of treatment completion at the final dose.}
        tracks:
          type: array
          description: One, or one for each population when they enrol side by side.
          items:
            required: [population, recommendation, action, dose, confirmedDose, concerns, place, barrier, backfill]
            properties:
              recommendation: {type: integer, description: The seq that a committee's decision names.}
              place: {type: [object, "null"], description: "The `dose` and `cohort` that a patient would get today."}
              barrier: {type: [object, "null"], description: "Or else why not: `cause`, `message`, and `from` when."}
              backfill: {type: [object, "null"], description: "The place that a patient enrolled with `backfill` would get."}
    Snapshot:
      type: object
      required: [arm, designVersion, recommendationSeq, recommendation, patients]
      properties:
        recommendation: {$ref: "#/components/schemas/Recommendation"}
        patients: {type: array, description: The evidence., items: {required: [patient, dose, dlt, days]}}
    Patient:
      type: object
      required: [id, arm, dose, cohort, population, site, imported, enrolled, started, lastSeen, firstDlt, left, dlt,
                 days, evaluable, completedTreatment, nextVisitDue, overdue, doseLabel, assignedDose, doNotStart, earliestStart,
                 backfill]
      properties:
        dose: {type: [string, "null"], description: The one really given; null for a control.}
        doseLabel: {type: [string, "null"], description: As it was when the dose was given out.}
        doNotStart: {type: [string, "null"], description: Why a patient who has not started must not. Ask before every start.}
        earliestStart: {type: [string, "null"], description: "The first day that the sentinel's days, the gap and the cap allow."}
        dlt: {type: boolean, description: Whether there is one inside the window.}
        days: {type: integer, description: "The day of that DLT, or else the days of follow-up."}
    User:
      type: object
      required: [id, username, name, local, mustChangePassword, disabled, grants]
      properties:
        local: {type: boolean, description: False for somebody who signs in at the OIDC provider.}
        grants: {$ref: "#/components/schemas/Grants"}
    Grants:
      type: array
      items:
        required: [roles]
        properties:
          roles: {type: array, items: {enum: [site, statistician, committee, auditor, admin]}}
          trial: {type: [string, "null"], description: Null for every trial.}
          site: {type: [string, "null"], description: With the site role alone.}
    Credential:
      type: object
      required: [id, kind, name, roles, trial, site, createdAt, revokedAt]

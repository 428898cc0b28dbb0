asyncapi: 3.0.0
info:
  title: DoseLedger on Kafka
  version: "1"
  description: What an outside producer sends, and what it can read. docs/producers.md explains both.
defaultContentType: application/json
channels:
  submissions:
    address: doseledger.submissions
    description: Kept for ever. A record must be on the partition that murmur2 gives for its trial's id.
    messages:
      submission:
        title: A signed request to record something in a trial
        headers:
          type: object
          required: [doseledger-signature]
          properties:
            doseledger-signature:
              type: string
              description: The HMAC-SHA256 of the value's exact bytes under the source's key, in Base64.
        payload:
          $ref: submission.schema.json
        bindings:
          kafka:
            key: {type: string, description: The trial's id.}
  events:
    address: doseledger.events
    description: >-
      Kept for ever. Each decision's events come in order and are followed by its verdict, on the partition that the
      submission was on. A message may come more than once, with the same id. Later releases add types of event and
      kinds of alert: pass over those that you do not know. A concern is an alert-raised and then a concern-opened.
    messages:
      relayed:
        title: An event, a verdict, a checkpoint or a source, as a CloudEvent
        contentType: application/cloudevents+json
        headers:
          type: object
          required: [content-type, doseledger-signature]
          properties:
            content-type: {type: string}
            doseledger-signature:
              type: string
              description: For DoseLedger's own services. Other readers rely on the chain and its checkpoints.
        payload:
          $ref: relayed.schema.json
        bindings:
          kafka:
            key: {type: string, description: The trial's id; absent when a refused record named none.}
operations:
  decide:
    action: receive
    summary: DoseLedger decides on each submission.
    channel:
      $ref: "#/channels/submissions"
    reply:
      channel:
        $ref: "#/channels/events"
  relay:
    action: send
    summary: DoseLedger sends every event, verdict, checkpoint and source.
    channel:
      $ref: "#/channels/events"

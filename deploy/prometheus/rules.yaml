# docs/runbook.md says what to do about each. Send them by a route that does not depend on DoseLedger's mail server.
# Every replica reports the gauges of the whole deployment, so the rules take the largest.
groups:
  - name: doseledger
    rules:
      - alert: DoseLedgerDecisionAbsent
        expr: absent(doseledger_intake_stalled_seconds)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No decision service is answering, so no DLT can be recorded.
      - alert: DoseLedgerNotificationAbsent
        expr: absent(doseledger_notification_undelivered)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No notification service is answering, so no alert is being sent.
      - alert: DoseLedgerIntakeStalled
        expr: max(doseledger_intake_stalled_seconds) > 60
        labels: {severity: critical}
        annotations:
          summary: Submissions are waiting, and none is being decided.
      - alert: DoseLedgerTransactionLeftOpen
        expr: max(doseledger_intake_open_transaction_seconds) > 30
        labels: {severity: critical}
        annotations:
          summary: A producer has left a transaction open, and outside producers' records wait behind it.
      - alert: DoseLedgerRelayBehind
        expr: max(doseledger_relay_lag_seconds) > 60
        labels: {severity: critical}
        annotations:
          summary: Events are not reaching the events topic, so their alerts are not being sent.
      - alert: DoseLedgerNotificationStalled
        expr: max(doseledger_notification_consumer_stalled_seconds) > 60
        labels: {severity: critical}
        annotations:
          summary: The notification service is not reading the events topic.
      - alert: DoseLedgerSafetyAlertUndelivered
        expr: max(doseledger_notification_oldest_undelivered_safety_seconds) > 120
        labels: {severity: critical}
        annotations:
          summary: A safety alert has not reached one of its recipients.
      - alert: DoseLedgerSafetyAlertUnaddressed
        expr: max(doseledger_notification_unaddressed_safety_alerts) > 0
        labels: {severity: critical}
        annotations:
          summary: A safety alert has reached nobody, and has nobody to go to.
      - alert: DoseLedgerEventsUnsigned
        expr: max(doseledger_notification_unsigned_records_total) > 0
        labels: {severity: critical}
        annotations:
          summary: Events are being ignored, because the notification service's master key did not sign them.
      - alert: DoseLedgerDecisionFailed
        expr: sum(increase(doseledger_submissions_total{verdict="failed"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: A submission was refused through a fault of DoseLedger itself.
      - alert: DoseLedgerAlertUndelivered
        expr: max(doseledger_notification_oldest_undelivered_seconds) > 900
        labels: {severity: warning}
        annotations:
          summary: An alert has not reached one of its recipients.
      - alert: DoseLedgerSafetyAlertUnacknowledged
        expr: max(doseledger_notification_oldest_unacknowledged_seconds) > 86400
        labels: {severity: warning}
        annotations:
          summary: Nobody has acknowledged a safety alert for a day.
      - alert: DoseLedgerTrialWithoutContacts
        expr: max(doseledger_notification_trials_without_contacts) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: A trial's alerts would reach nobody.

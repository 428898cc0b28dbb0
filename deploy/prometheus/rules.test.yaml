# promtool test rules deploy/prometheus/rules.test.yaml
rule_files: [rules.yaml]
tests:
  - name: a healthy deployment fires nothing
    interval: 1m
    input_series:
      - {series: doseledger_intake_stalled_seconds, values: 0x10}
      - {series: doseledger_relay_lag_seconds, values: 1x10}
      - {series: doseledger_notification_undelivered, values: 1x10}
      - {series: doseledger_notification_consumer_stalled_seconds, values: 2x10}
      - {series: doseledger_notification_oldest_undelivered_safety_seconds, values: 5x10}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 10m, exp_samples: []}
  - name: a stall, an open transaction, relay lag and an undelivered safety alert each fire
    interval: 1m
    input_series:
      - {series: doseledger_intake_stalled_seconds, values: 0+60x10}
      - {series: doseledger_intake_open_transaction_seconds, values: 0+60x10}
      - {series: doseledger_relay_lag_seconds, values: 0+60x10}
      - {series: doseledger_notification_undelivered, values: 1x10}
      - {series: doseledger_notification_consumer_stalled_seconds, values: 0+60x10}
      - {series: doseledger_notification_oldest_undelivered_safety_seconds, values: 0+60x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="DoseLedgerIntakeStalled"}', value: 1}
          - {labels: '{alertname="DoseLedgerTransactionLeftOpen"}', value: 1}
          - {labels: '{alertname="DoseLedgerRelayBehind"}', value: 1}
          - {labels: '{alertname="DoseLedgerNotificationStalled"}', value: 1}
          - {labels: '{alertname="DoseLedgerSafetyAlertUndelivered"}', value: 1}
  - name: silence fires
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="DoseLedgerDecisionAbsent"}', value: 1}
          - {labels: '{alertname="DoseLedgerNotificationAbsent"}', value: 1}

# promtool test rules rules.test.yml
rule_files: [rules.yml]

tests:
  - name: a restart is no outage, and another job is not ours
    interval: 1m
    input_series:
      - {series: 'up{job="flankwatch-api", instance="a"}', values: 1 0 0 1 0x10}
      - {series: 'up{job="other"}', values: 0x15}
    alert_rule_test:
      - {eval_time: 2m, alertname: FlankwatchDown}
      - {eval_time: 6m, alertname: FlankwatchDown}
      - eval_time: 8m
        alertname: FlankwatchDown
        exp_alerts:
          - exp_labels: {severity: critical, job: flankwatch-api, instance: a}
            exp_annotations:
              summary: a does not answer. Read its log, and check the metrics password.

  - name: a few failed writes, and then nothing but
    interval: 1m
    input_series:
      - {series: 'flankwatch_store_failures_total{instance="a"}', values: 0 5x8 65+60x8}
    alert_rule_test:
      - {eval_time: 4m, alertname: FlankwatchNotStoring}
      - eval_time: 15m
        alertname: FlankwatchNotStoring
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: a cannot store estimates, which wait in Kafka. Is PostgreSQL's disk full?

  - name: a gauge that cannot be read
    interval: 1m
    input_series:
      - {series: 'flankwatch_outbox_waiting{job="flankwatch-api", instance="a"}', values: 0 3 0 NaN NaN NaN NaN}
    alert_rule_test:
      - {eval_time: 2m, alertname: FlankwatchDatabaseAway}
      - eval_time: 6m
        alertname: FlankwatchDatabaseAway
        exp_alerts:
          - exp_labels: {severity: critical, job: flankwatch-api, instance: a}
            exp_annotations:
              summary: a cannot reach PostgreSQL. Estimates wait in Kafka.

  - name: commands that pass through are not stuck
    interval: 1m
    input_series:
      - {series: 'flankwatch_outbox_waiting{job="flankwatch-api", instance="a"}', values: 2 0 5 1 0 1+1x10}
    alert_rule_test:
      - {eval_time: 7m, alertname: FlankwatchOutboxStuck}
      - eval_time: 11m
        alertname: FlankwatchOutboxStuck
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Mounts and measurements do not reach Kafka. Check the brokers and the API's rights.

  - name: one failed thread is replaced
    interval: 1m
    input_series:
      - {series: 'kafka_stream_failed_stream_threads_total{job="flankwatch-estimator", instance="e"}', values: 0x10 1x15 2+1x10}
    alert_rule_test:
      - {eval_time: 15m, alertname: FlankwatchEstimatorFailing}
      - eval_time: 33m
        alertname: FlankwatchEstimatorFailing
        exp_alerts:
          - exp_labels: {severity: critical, job: flankwatch-estimator, instance: e}
            exp_annotations:
              summary: The estimator e fails again and again. Read its log.

  - name: a backlog that is worked off is no alarm
    interval: 1m
    input_series:
      - {series: 'kafka_consumer_fetch_manager_records_lag_max{job="flankwatch-estimator", instance="e"}', values: 90000-15000x6 6000+500x15}
    alert_rule_test:
      - {eval_time: 6m, alertname: FlankwatchFallingBehind}
      - eval_time: 20m
        alertname: FlankwatchFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning, job: flankwatch-estimator}
            exp_annotations:
              summary: flankwatch-estimator does not keep up with its topics. Give it more processor, or add an instance.

  - name: estimates are prompt for 20 minutes, and then half are late
    interval: 1m
    input_series:
      - {series: 'flankwatch_estimate_delay_seconds_bucket{job="flankwatch-api", instance="a", le="15.0"}', values: 0+100x20 2050+50x30}
      - {series: 'flankwatch_estimate_delay_seconds_bucket{job="flankwatch-api", instance="a", le="60.0"}', values: 0+100x51}
      - {series: 'flankwatch_estimate_delay_seconds_bucket{job="flankwatch-api", instance="a", le="+Inf"}', values: 0+100x51}
    alert_rule_test:
      - {eval_time: 20m, alertname: FlankwatchEstimatesLate}
      - eval_time: 45m
        alertname: FlankwatchEstimatesLate
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A tenth of the estimates are over 15 s late. Look for a backlog, or a collector with a slow clock.

  - name: the first dead letter counts, and so does a later one
    interval: 1m
    input_series:
      - {series: 'flankwatch_dead_letters_total{job="flankwatch-api", instance="a", topic="t"}', values: _x10 1x50 2x10}
      - {series: 'flankwatch_dead_letters_total{job="flankwatch-estimator", instance="e", topic="clean"}', values: 0x75}
    alert_rule_test:
      - {eval_time: 5m, alertname: FlankwatchDeadLetters}
      - eval_time: 12m
        alertname: FlankwatchDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, topic: t}
            exp_annotations:
              summary: Records on t could not be used. See /api/v1/dead-letters.
      - {eval_time: 55m, alertname: FlankwatchDeadLetters}
      - eval_time: 65m
        alertname: FlankwatchDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, topic: t}
            exp_annotations:
              summary: Records on t could not be used. See /api/v1/dead-letters.

  - name: a collector that works off its spool is not cut off
    interval: 1m
    input_series:
      - {series: 'flankwatch_reports_waiting{job="flankwatch-collector", instance="c"}', values: 0+60x15}
      - {series: 'flankwatch_reports_acknowledged_total{job="flankwatch-collector", instance="c"}', values: 500x15}
      - {series: 'flankwatch_reports_waiting{job="flankwatch-collector", instance="well"}', values: 9000-500x15}
      - {series: 'flankwatch_reports_acknowledged_total{job="flankwatch-collector", instance="well"}', values: 0+560x15}
    alert_rule_test:
      - {eval_time: 4m, alertname: FlankwatchCollectorCutOff}
      - eval_time: 10m
        alertname: FlankwatchCollectorCutOff
        exp_alerts:
          - exp_labels: {severity: warning, job: flankwatch-collector, instance: c}
            exp_annotations:
              summary: The collector c cannot reach Kafka, and spools. Its log says why.

  - name: old losses are not raised again
    interval: 1m
    input_series:
      - {series: 'flankwatch_reports_dropped_total{job="flankwatch-collector", instance="c"}', values: 7x20 9x5}
    alert_rule_test:
      - {eval_time: 20m, alertname: FlankwatchCollectorDropping}
      - eval_time: 23m
        alertname: FlankwatchCollectorDropping
        exp_alerts:
          - exp_labels: {severity: critical, job: flankwatch-collector, instance: c}
            exp_annotations:
              summary: The collector c drops reports. Its spool is full, or the broker refuses them.

  - name: webhooks fail now and then, and later always
    interval: 1m
    input_series:
      - {series: 'flankwatch_webhook_attempts_total{job="flankwatch-api", instance="a", outcome="failed"}', values: 0+1x80}
      - {series: 'flankwatch_webhook_attempts_total{job="flankwatch-api", instance="a", outcome="delivered"}', values: 0+5x20 100x60}
    alert_rule_test:
      - {eval_time: 40m, alertname: FlankwatchWebhooksFailing}
      - eval_time: 70m
        alertname: FlankwatchWebhooksFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: No webhook gets through. See the deliveries under /api/v1/webhooks.

  - name: a busy minute is no shortage
    interval: 1m
    input_series:
      - {series: 'jvm_gc_overhead{job="flankwatch-api", instance="a"}', values: 0.6 0.01x10 0.4x12}
    alert_rule_test:
      - {eval_time: 11m, alertname: FlankwatchShortOfMemory}
      - eval_time: 23m
        alertname: FlankwatchShortOfMemory
        exp_alerts:
          - exp_labels: {severity: warning, job: flankwatch-api, instance: a}
            exp_annotations:
              summary: a spends over a quarter of its time freeing memory. Raise its -Xmx.

  - name: a disk fills
    interval: 1m
    input_series:
      - {series: 'disk_free_bytes{job="flankwatch-estimator", instance="e"}', values: 20x12 9x12}
      - {series: 'disk_total_bytes{job="flankwatch-estimator", instance="e"}', values: 100x25}
    alert_rule_test:
      - {eval_time: 12m, alertname: FlankwatchDiskFilling}
      - eval_time: 24m
        alertname: FlankwatchDiskFilling
        exp_alerts:
          - exp_labels: {severity: warning, job: flankwatch-estimator, instance: e}
            exp_annotations:
              summary: The disk of e is over 90% full.

# Alerts on the system's own health. Those on tools come from Flankwatch itself, by dashboard and webhook.
groups:
  - name: flankwatch
    rules:
      - alert: FlankwatchDown
        expr: up{job=~"flankwatch-.*"} == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer. Read its log, and check the metrics password."

      - alert: FlankwatchDatabaseAway
        # The API counts the outbox at each scrape, and gives NaN if it cannot. Only NaN differs from itself.
        expr: flankwatch_outbox_waiting != flankwatch_outbox_waiting
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach PostgreSQL. Estimates wait in Kafka."

      - alert: FlankwatchNotStoring
        expr: increase(flankwatch_store_failures_total[2m]) > 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot store estimates, which wait in Kafka. Is PostgreSQL's disk full?"

      - alert: FlankwatchOutboxStuck
        expr: max(flankwatch_outbox_waiting) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Mounts and measurements do not reach Kafka. Check the brokers and the API's rights.

      - alert: FlankwatchEstimatorFailing
        expr: increase(kafka_stream_failed_stream_threads_total{job="flankwatch-estimator"}[10m]) > 2
        labels: {severity: critical}
        annotations:
          summary: "The estimator {{ $labels.instance }} fails again and again. Read its log."

      - alert: FlankwatchFallingBehind
        expr: max by (job) (kafka_consumer_fetch_manager_records_lag_max{job=~"flankwatch-(estimator|api)"}) > 5000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} does not keep up with its topics. Give it more processor, or add an instance."

      - alert: FlankwatchEstimatesLate
        expr: histogram_quantile(0.9, sum by (le) (rate(flankwatch_estimate_delay_seconds_bucket[5m]))) > 15
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A tenth of the estimates are over 15 s late. Look for a backlog, or a collector with a slow clock.

      - alert: FlankwatchDeadLetters
        # A counter that appears with its first count shows no increase.
        expr: >-
          sum by (topic) (
            increase(flankwatch_dead_letters_total[30m]) > 0
            or (flankwatch_dead_letters_total > 0 unless flankwatch_dead_letters_total offset 30m)
          )
        labels: {severity: warning}
        annotations:
          summary: "Records on {{ $labels.topic }} could not be used. See /api/v1/dead-letters."

      - alert: FlankwatchCollectorCutOff
        expr: flankwatch_reports_waiting > 0 and rate(flankwatch_reports_acknowledged_total[2m]) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The collector {{ $labels.instance }} cannot reach Kafka, and spools. Its log says why."

      - alert: FlankwatchCollectorDropping
        expr: increase(flankwatch_reports_dropped_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The collector {{ $labels.instance }} drops reports. Its spool is full, or the broker refuses them."

      - alert: FlankwatchWebhooksFailing
        expr: >-
          sum(increase(flankwatch_webhook_attempts_total{outcome="failed"}[30m])) > 0
          unless sum(increase(flankwatch_webhook_attempts_total{outcome="delivered"}[30m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: No webhook gets through. See the deliveries under /api/v1/webhooks.

      - alert: FlankwatchShortOfMemory
        expr: jvm_gc_overhead{job=~"flankwatch-.*"} > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} spends over a quarter of its time freeing memory. Raise its -Xmx."

      - alert: FlankwatchDiskFilling
        expr: disk_free_bytes{job=~"flankwatch-.*"} / disk_total_bytes < 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The disk of {{ $labels.instance }} is over 90% full."

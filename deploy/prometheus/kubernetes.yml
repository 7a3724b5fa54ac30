# For a Prometheus in the cluster, which may list the pods of the namespace flankwatch.
rule_files: [rules.yml]

scrape_configs:
  - job_name: flankwatch
    metrics_path: /actuator/prometheus
    basic_auth:
      username: metrics
      password_file: /etc/prometheus/flankwatch/metrics-password
    kubernetes_sd_configs:
      - role: pod
        namespaces: {names: [flankwatch]}
        selectors: [{role: pod, label: app.kubernetes.io/part-of=flankwatch}]
    relabel_configs:
      # The rules and the Grafana dashboard expect a job for each service.
      - {source_labels: [__meta_kubernetes_pod_label_app_kubernetes_io_name], target_label: job}
      - {source_labels: [__meta_kubernetes_pod_name], target_label: instance}

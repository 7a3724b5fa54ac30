# For docker-compose.yml. The rules and the Grafana dashboard expect these job names.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: flankwatch-estimator
    metrics_path: /actuator/prometheus
    basic_auth: &login
      username: metrics
      password_file: /tmp/metrics-password
    static_configs: [{targets: ["estimator:8080"]}]
  - job_name: flankwatch-api
    metrics_path: /actuator/prometheus
    basic_auth: *login
    static_configs: [{targets: ["api:8080"]}]
  - job_name: flankwatch-dashboard
    metrics_path: /actuator/prometheus
    basic_auth: *login
    static_configs: [{targets: ["dashboard:8080"]}]
  - job_name: flankwatch-collector
    metrics_path: /actuator/prometheus
    basic_auth: *login
    static_configs: [{targets: ["collector:8080"]}]

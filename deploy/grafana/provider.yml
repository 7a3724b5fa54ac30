apiVersion: 1
providers:
  - name: Flankwatch
    type: file
    options:
      path: /etc/grafana/dashboards

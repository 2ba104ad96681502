apiVersion: 1
providers:
  - name: Saltation
    folder: Saltation
    type: file
    options:
      path: /etc/grafana/dashboards

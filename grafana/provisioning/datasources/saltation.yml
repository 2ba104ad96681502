apiVersion: 1
datasources:
  - name: Saltation results
    uid: saltation-postgres
    type: grafana-postgresql-datasource
    url: postgres:5432
    user: grafana
    isDefault: true
    jsonData:
      database: saltation
      sslmode: disable
      postgresVersion: 1500
    secureJsonData:
      password: $READER_PASSWORD
  - name: Prometheus
    uid: saltation-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    jsonData:
      # Prometheus's scrape interval, from which Grafana works out $__rate_interval.
      timeInterval: 5s
      alertmanagerUid: saltation-alertmanager
  - name: Alertmanager
    uid: saltation-alertmanager
    type: alertmanager
    access: proxy
    url: http://alertmanager:9093
    jsonData:
      implementation: prometheus

# Sends each alert, and its end, to one webhook. Add e-mail or chat as further receivers:
# https://prometheus.io/docs/alerting/latest/configuration/
route:
  receiver: control-room
  # One message for each kind of trouble at a site, however many piles a storm lifts.
  group_by: [site, alertname]
  group_wait: 1s
  group_interval: 5s
  repeat_interval: 4h
  routes:
    # Nobody has acknowledged an alert in time.
    - matchers: ['alertname="unacknowledged"']
      receiver: supervisor
      repeat_interval: 30m

inhibit_rules:
  # A pile that is eroding needs no warning that it soon may.
  - source_matchers: ['kind="erosion"']
    target_matchers: ['kind="watch"']
    equal: [site, source]

receivers:
  - name: control-room
    webhook_configs:
      # Nothing listens here. Put your own address in a copy of this file: see docs/docker.md.
      - url: http://127.0.0.1:5001/
        send_resolved: true
  - name: supervisor
    webhook_configs:
      - url: http://127.0.0.1:5001/supervisor
        send_resolved: true

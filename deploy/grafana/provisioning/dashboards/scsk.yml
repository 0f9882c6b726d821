apiVersion: 1
providers:
  - name: scsk
    type: file
    options:
      path: /etc/grafana/dashboards

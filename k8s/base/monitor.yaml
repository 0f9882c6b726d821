apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: scsk
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: scsk}
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: 15s

# The backlog counts running jobs too, so the fleet does not reach zero while one runs.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: scsk-worker
spec:
  scaleTargetRef:
    name: scsk-worker
  minReplicaCount: 0
  maxReplicaCount: 20
  pollingInterval: 10
  cooldownPeriod: 300
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Kubernetes may remove a busy worker, whose jobs then lose their search trees. So shrink slowly.
        scaleDown:
          stabilizationWindowSeconds: 300
          policies:
            - {type: Percent, value: 25, periodSeconds: 60}
  # An unknown backlog must not count as an empty one. With ignoreNullValues off and no fallback, KEDA then leaves the
  # fleet as it is.
  triggers:
    - name: long
      type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: &prometheus http://prometheus-operated.monitoring.svc:9090
        query: max(scsk_backlog_jobs{namespace="scsk", lane="long"})
        threshold: "2"
        ignoreNullValues: "false"
    - name: intake
      type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: *prometheus
        # The topic has 12 partitions, so a 13th worker would get no share of this lane.
        query: clamp_max(max(scsk_backlog_jobs{namespace="scsk", lane="intake"}), 12 * 200)
        threshold: "200"
        ignoreNullValues: "false"

apiVersion: apps/v1
kind: Deployment
metadata:
  name: scsk-worker
spec:
  # No replicas here: the ScaledObject owns that number, and applying this file must not reset it.
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/component: worker}
    spec:
      # At least 20 s above SCSK_WORKER_GRACE_PERIOD, which is what handing jobs back may take.
      terminationGracePeriodSeconds: 45
      containers:
        - name: scsk
          args: [worker]
          env:
            - name: SCSK_WORKER_GRACE_PERIOD
              value: 20s
            # The ScaledObject's threshold for the long lane is this number.
            - name: SCSK_WORKER_SLOTS
              value: "2"
            - name: SCSK_WORKER_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
          # Budgets are in wall time, so a worker asks for all that it may use.
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {cpu: "2", memory: 4Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scsk-worker
spec:
  # An evicted worker hands its jobs back, so this only keeps a drain from taking the whole fleet at once.
  maxUnavailable: 25%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/component: worker}

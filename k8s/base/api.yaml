apiVersion: apps/v1
kind: Deployment
metadata:
  name: scsk-api
spec:
  # The autoscaler reads the backlog from the API, so one replica must always be up.
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/component: api}
  template:
    metadata:
      labels: {app.kubernetes.io/component: api}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: api}
      containers:
        - name: scsk
          args: [api]
          env:
            - name: SCSK_API_TOKEN
              valueFrom:
                secretKeyRef: {name: scsk-api, key: token}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
          lifecycle:
            # Requests still arrive for a moment after the pod has left the Service.
            preStop:
              exec:
                command: [sleep, "5"]
---
apiVersion: v1
kind: Service
metadata:
  name: scsk-api
spec:
  selector: {app.kubernetes.io/component: api}
  ports:
    - name: http
      port: 8080
      targetPort: http
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scsk-api
spec:
  maxUnavailable: 1
  # No pod is ready while Kafka is away, and that must not block a node's drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/component: api}

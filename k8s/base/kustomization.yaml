apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: scsk
labels:
  - pairs:
      app.kubernetes.io/name: scsk
    includeSelectors: true
resources:
  - namespace.yaml
  - api.yaml
  - worker.yaml
  - scaler.yaml
  - monitor.yaml
  - alerts.yaml
  - ../../deploy/grafana
# Both Deployments read these, and then the optional ConfigMap scsk-settings, which wins.
configMapGenerator:
  - name: scsk-defaults
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
patches:
  - path: pod.yaml
    target:
      kind: Deployment

# The dashboard for k8s/, with the label by which the sidecar of Grafana's Helm chart finds it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: scsk-dashboard
    files: [dashboards/scsk.json]
    options:
      disableNameSuffixHash: true
      labels:
        grafana_dashboard: "1"

# For a Kafka that you run yourself, with TLS and SASL. Its address goes in the ConfigMap scsk-settings, and the login in
# two Secrets; docs/operations.md has the commands. The workers and the API create the topics.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
components:
  - ../../components/sasl-tls

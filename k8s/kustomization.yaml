# The whole fleet, for a Kafka at kafka:9092 with no TLS or SASL. The folders in overlays/ are for other Kafkas.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - base

# Logs in to Kafka over TLS, with the Secrets scsk-kafka (key sasl.jaas.config) and scsk-cluster-ca-cert (key ca.crt).
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
configMapGenerator:
  - name: scsk-defaults
    namespace: scsk
    behavior: merge
    literals:
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/scsk/kafka/ca.crt
patches:
  - path: credentials.yaml
    target:
      kind: Deployment

# Adds a Kafka of three nodes, run by Strimzi 0.51 or later, whose operator makes the two Secrets of the login.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: scsk
resources:
  - ../../base
  - kafka.yaml
  - user.yaml
  - topics.yaml
components:
  - ../../components/sasl-tls
configMapGenerator:
  - name: scsk-defaults
    namespace: scsk
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=scsk-kafka-bootstrap:9093
      - SCSK_TOPICS_MANAGE=false
patches:
  - path: every-topic.yaml
    target:
      kind: KafkaTopic

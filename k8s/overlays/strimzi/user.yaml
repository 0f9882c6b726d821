apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: scsk-kafka
  labels:
    strimzi.io/cluster: scsk
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: scsk., patternType: prefix}
        operations: [Read, Write, Describe, DescribeConfigs]
      - resource: {type: group, name: scsk., patternType: prefix}
        operations: [Read, Describe, AlterConfigs]

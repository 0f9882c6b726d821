apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: every
  labels:
    strimzi.io/cluster: scsk
spec:
  replicas: 3
  config:
    min.insync.replicas: 2
    # What the default of scsk.limits.max-bytes needs: 2.5 times that, and 1 MiB.
    max.message.bytes: 84934656
    cleanup.policy: delete
    retention.bytes: -1
    segment.ms: 86400000
    message.timestamp.type: LogAppendTime

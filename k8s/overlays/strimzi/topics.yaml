# The topics as scsk would create them; every-topic.yaml adds what they share. A test compares the two.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.jobs
spec:
  partitions: 12
  config:
    retention.ms: 2592000000 # 30 days
    compression.type: uncompressed
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.jobs.long
spec:
  partitions: 1
  config:
    retention.ms: 2592000000 # 30 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.results
spec:
  partitions: 12
  config:
    retention.ms: 5184000000 # 60 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.progress
spec:
  partitions: 12
  config:
    retention.ms: 86400000 # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.control
spec:
  partitions: 1
  config:
    retention.ms: 5184000000 # 60 days
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scsk.dead
spec:
  partitions: 1
  config:
    retention.ms: 5184000000 # 60 days

apiVersion: v1
kind: Namespace
metadata:
  name: scsk
  labels:
    # A warning only: Strimzi's pods meet this level only if its operator is told to make them so.
    pod-security.kubernetes.io/warn: restricted

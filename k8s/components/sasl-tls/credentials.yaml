apiVersion: apps/v1
kind: Deployment
metadata:
  name: every
spec:
  template:
    spec:
      containers:
        - name: scsk
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: scsk-kafka, key: sasl.jaas.config}
          volumeMounts:
            - name: kafka-ca
              mountPath: /etc/scsk/kafka
              readOnly: true
      volumes:
        - name: kafka-ca
          secret:
            secretName: scsk-cluster-ca-cert
            items:
              - {key: ca.crt, path: ca.crt}

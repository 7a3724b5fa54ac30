apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: flankwatch-estimator
spec:
  template:
    spec:
      containers:
        - name: estimator
          env:
            - {name: KAFKA_USER, value: flankwatch-estimator}
            - name: KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: flankwatch, key: estimator-kafka-password}}
          volumeMounts: [{name: ca, mountPath: /etc/flankwatch, readOnly: true}]
      volumes: [{name: ca, configMap: {name: plant-ca}}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: flankwatch-api
spec:
  template:
    spec:
      containers:
        - name: api
          env:
            - {name: KAFKA_USER, value: flankwatch-api}
            - name: KAFKA_PASSWORD
              valueFrom: {secretKeyRef: {name: flankwatch, key: api-kafka-password}}
          volumeMounts: [{name: ca, mountPath: /etc/flankwatch, readOnly: true}]
      volumes: [{name: ca, configMap: {name: plant-ca}}]

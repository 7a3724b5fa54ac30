apiVersion: apps/v1
kind: Deployment
metadata:
  name: flankwatch-api
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-api}
  template:
    metadata:
      labels: {app.kubernetes.io/name: flankwatch-api}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: flankwatch-api}
      containers:
        - name: api
          image: flankwatch/wear-api
          env:
            - {name: JAVA_TOOL_OPTIONS, value: -Xmx512m}
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom: {secretKeyRef: {name: flankwatch, key: database-password}}
            - name: FLANKWATCH_ADMINKEY
              valueFrom: {secretKeyRef: {name: flankwatch, key: admin-key}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
---
apiVersion: v1
kind: Service
metadata:
  name: flankwatch-api
spec:
  selector: {app.kubernetes.io/name: flankwatch-api}
  ports: [{name: http, port: 8080, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: flankwatch-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-api}

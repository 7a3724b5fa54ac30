apiVersion: apps/v1
kind: Deployment
metadata:
  name: flankwatch-dashboard
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-dashboard}
  template:
    metadata:
      labels: {app.kubernetes.io/name: flankwatch-dashboard}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: flankwatch-dashboard}
      containers:
        - name: dashboard
          image: flankwatch/dashboard-service
          env:
            - {name: JAVA_TOOL_OPTIONS, value: -Xmx192m}
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 512Mi}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
---
apiVersion: v1
kind: Service
metadata:
  name: flankwatch-dashboard
spec:
  selector: {app.kubernetes.io/name: flankwatch-dashboard}
  ports: [{name: http, port: 8080, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: flankwatch-dashboard
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-dashboard}

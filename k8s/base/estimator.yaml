# A lasting name and disk let a restarted instance take up its partitions at once.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: flankwatch-estimator
spec:
  replicas: 2
  serviceName: flankwatch-estimator
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-estimator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: flankwatch-estimator}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: flankwatch-estimator}
      containers:
        - name: estimator
          image: flankwatch/estimator-service
          env:
            - {name: JAVA_TOOL_OPTIONS, value: -Xmx384m}
            - {name: FLANKWATCH_ESTIMATOR_STATEDIR, value: /var/lib/flankwatch/state}
            - name: FLANKWATCH_ESTIMATOR_INSTANCE
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: state, mountPath: /var/lib/flankwatch}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: flankwatch-estimator
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: flankwatch-estimator}
  ports: [{name: http, port: 8080, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: flankwatch-estimator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: flankwatch-estimator}

# What every service's pod has: probes, and the Restricted level of the Pod Security Standards.
- op: add
  path: /spec/template/spec/securityContext
  value:
    runAsNonRoot: true
    runAsUser: 10001
    runAsGroup: 10001
    fsGroup: 10001
    seccompProfile: {type: RuntimeDefault}
- op: add
  path: /spec/template/spec/containers/0/securityContext
  value:
    allowPrivilegeEscalation: false
    readOnlyRootFilesystem: true
    capabilities: {drop: [ALL]}
- op: add
  path: /spec/template/spec/automountServiceAccountToken
  value: false
# Kubernetes would name variables after the Services, and Spring would take them for FLANKWATCH_ settings.
- op: add
  path: /spec/template/spec/enableServiceLinks
  value: false
- op: add
  path: /spec/template/spec/terminationGracePeriodSeconds
  value: 45
- op: add
  path: /spec/template/spec/volumes
  value: [{name: tmp, emptyDir: {sizeLimit: 256Mi}}]
- op: add
  path: /spec/template/spec/containers/0/ports
  value: [{name: http, containerPort: 8080}]
- op: add
  path: /spec/template/spec/containers/0/envFrom
  value: [{configMapRef: {name: flankwatch}}]
- op: add
  path: /spec/template/spec/containers/0/env/-
  value:
    name: SPRING_SECURITY_USER_PASSWORD
    valueFrom: {secretKeyRef: {name: flankwatch, key: metrics-password}}
# A migration of the database may take minutes.
- op: add
  path: /spec/template/spec/containers/0/startupProbe
  value:
    httpGet: {path: /actuator/health/liveness, port: http}
    periodSeconds: 5
    failureThreshold: 120
- op: add
  path: /spec/template/spec/containers/0/livenessProbe
  value:
    httpGet: {path: /actuator/health/liveness, port: http}
    timeoutSeconds: 5
    failureThreshold: 6
- op: add
  path: /spec/template/spec/containers/0/readinessProbe
  value:
    httpGet: {path: /actuator/health/readiness, port: http}
    timeoutSeconds: 8

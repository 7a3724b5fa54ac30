# Nothing passes but what is named here. An overlay adds the ways to Kafka, PostgreSQL and webhook receivers.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flankwatch-closed
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: flankwatch}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {flankwatch.io/monitoring: "true"}
      ports: [{port: 8080}]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flankwatch-dashboard
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: flankwatch-dashboard}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {flankwatch.io/ingress: "true"}
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: flankwatch-api}
      ports: [{port: 8080}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flankwatch-api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: flankwatch-api}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {flankwatch.io/ingress: "true"}
        - podSelector:
            matchLabels: {app.kubernetes.io/name: flankwatch-dashboard}
      ports: [{port: 8080}]

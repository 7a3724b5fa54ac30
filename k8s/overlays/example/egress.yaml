apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flankwatch-to-kafka
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [flankwatch-estimator, flankwatch-api]}
  policyTypes: [Egress]
  egress:
    - to: [{ipBlock: {cidr: 192.0.2.0/28}}]
      ports: [{port: 9093}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flankwatch-api-outward
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: flankwatch-api}
  policyTypes: [Egress]
  egress:
    # PostgreSQL
    - to: [{ipBlock: {cidr: 192.0.2.20/32}}]
      ports: [{port: 5432}]
    # Webhook receivers and the OpenID provider
    - to: [{ipBlock: {cidr: 192.0.2.32/28}}]
      ports: [{port: 443}]

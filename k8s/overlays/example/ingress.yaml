# The controller must pass bodies of 20 MB, and must not buffer the event stream.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: flankwatch
spec:
  tls:
    - hosts: [wear.plant.example, wear-api.plant.example]
      secretName: flankwatch-tls
  rules:
    - host: wear.plant.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: {service: {name: flankwatch-dashboard, port: {name: http}}}
    - host: wear-api.plant.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: {service: {name: flankwatch-api, port: {name: http}}}

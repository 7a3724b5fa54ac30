apiVersion: v1
kind: Namespace
metadata:
  name: flankwatch
  labels:
    pod-security.kubernetes.io/enforce: restricted

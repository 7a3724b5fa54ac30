# The three services, on a Kafka and a PostgreSQL that the plant runs. See docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - estimator.yaml
  - api.yaml
  - dashboard.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: flankwatch
    includeTemplates: true

images:
  - {name: flankwatch/estimator-service, newTag: 0.1.0}
  - {name: flankwatch/wear-api, newTag: 0.1.0}
  - {name: flankwatch/dashboard-service, newTag: 0.1.0}

configMapGenerator:
  - name: flankwatch
    literals:
      - SPRING_KAFKA_BOOTSTRAPSERVERS=kafka:9092
      - SPRING_DATASOURCE_URL=jdbc:postgresql://postgres:5432/flankwatch
      - SPRING_DATASOURCE_USERNAME=flankwatch
      - FLANKWATCH_APIURL=http://flankwatch-api:8080
      - SERVER_FORWARDHEADERSSTRATEGY=native

patches:
  - path: confined.yaml
    target:
      kind: Deployment|StatefulSet

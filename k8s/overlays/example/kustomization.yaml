# A plant whose Kafka demands SCRAM over TLS. Copy this folder, and change the names and addresses.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: flankwatch

resources:
  - ../../base
  - namespace.yaml
  - ingress.yaml
  - egress.yaml

images:
  - {name: flankwatch/estimator-service, newName: images.plant.example/flankwatch/estimator-service}
  - {name: flankwatch/wear-api, newName: images.plant.example/flankwatch/wear-api}
  - {name: flankwatch/dashboard-service, newName: images.plant.example/flankwatch/dashboard-service}

configMapGenerator:
  - name: flankwatch
    behavior: merge
    literals:
      - SPRING_KAFKA_BOOTSTRAPSERVERS=kafka-1.plant.example:9093,kafka-2.plant.example:9093
      - SPRING_DATASOURCE_URL=jdbc:postgresql://postgres.plant.example:5432/flankwatch?sslmode=verify-full&sslrootcert=/etc/flankwatch/ca.pem
      - FLANKWATCH_ESTIMATOR_REPLICAS=3
      # As in deploy/kafka/service.env.
      - SPRING_KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - SPRING_KAFKA_SSL_TRUSTSTORETYPE=PEM
      - SPRING_KAFKA_SSL_TRUSTSTORELOCATION=file:/etc/flankwatch/ca.pem
      - SPRING_KAFKA_PROPERTIES_SASL_MECHANISM=SCRAM-SHA-512
      - SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG=org.apache.kafka.common.security.scram.ScramLoginModule required username="${KAFKA_USER}" password="${KAFKA_PASSWORD}";

patches:
  - path: kafka-logins.yaml

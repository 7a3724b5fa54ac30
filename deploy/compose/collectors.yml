# Opens the broker of docker-compose.yml to collectors on other computers, by SCRAM over TLS. See docs/deployment.md.
services:
  kafka:
    environment:
      KAFKA_LISTENERS: INTERNAL://:9092,CONTROLLER://localhost:9091,COLLECTORS://:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:9092,COLLECTORS://${BROKER_NAME:?the name by which collectors reach this host}:9093
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT,COLLECTORS:SASL_SSL
      KAFKA_LISTENER_NAME_COLLECTORS_SSL_KEYSTORE_TYPE: PEM
      KAFKA_LISTENER_NAME_COLLECTORS_SSL_KEYSTORE_LOCATION: /etc/kafka/broker.pem
      KAFKA_LISTENER_NAME_COLLECTORS_SASL_ENABLED_MECHANISMS: SCRAM-SHA-512
      KAFKA_LISTENER_NAME_COLLECTORS_SCRAM___SHA___512_SASL_JAAS_CONFIG: org.apache.kafka.common.security.scram.ScramLoginModule required;
      KAFKA_AUTHORIZER_CLASS_NAME: org.apache.kafka.metadata.authorizer.StandardAuthorizer
      # Callers on the inner listeners have no name.
      KAFKA_SUPER_USERS: User:ANONYMOUS
    volumes:
      - ${BROKER_PEM:?the file with the key and certificate of the broker}:/etc/kafka/broker.pem:ro
      - ./deploy/kafka/grant:/usr/local/bin/grant:ro
    ports: ["9093:9093"]
    networks: [events, shop]

networks:
  shop: {}

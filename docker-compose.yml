# Flankwatch on one host: deploy/compose/make-env && docker compose up --detach --build
# Ports are published on loopback alone. See docs/deployment.md.

x-confined: &confined
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

x-service: &service
  <<: *confined
  read_only: true
  # RocksDB and Kafka's codecs unpack native libraries here.
  tmpfs: ["/tmp:exec,size=256m"]
  stop_grace_period: 40s
  healthcheck:
    test: [CMD, ready]
    interval: 10s
    timeout: 10s
    start_period: 120s

x-metrics: &metrics
  SPRING_SECURITY_USER_PASSWORD: ${METRICS_PASSWORD:?run deploy/compose/make-env}

services:
  kafka:
    <<: *confined
    image: apache/kafka:4.4.0
    user: appuser
    environment:
      KAFKA_HEAP_OPTS: -Xmx512m
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INTERNAL://:9092,CONTROLLER://localhost:9091
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9091
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "3"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "3"
      # There is no replica to fall back on, so a record is on disk before it is acknowledged.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      # Only closed segments are compacted or deleted.
      KAFKA_LOG_SEGMENT_BYTES: "67108864"
      # A system that is switched off for months must not forget what it has read.
      KAFKA_OFFSETS_RETENTION_MINUTES: "5256000"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_BROKER_SESSION_TIMEOUT_MS: "3000"
      KAFKA_BROKER_HEARTBEAT_INTERVAL_MS: "500"
    volumes: ["kafka:/var/lib/kafka/data"]
    networks: [events]
    stop_grace_period: 40s
    healthcheck:
      test: [CMD-SHELL, "KAFKA_HEAP_OPTS=-Xmx64m /opt/kafka/bin/kafka-cluster.sh cluster-id --bootstrap-server localhost:9092"]
      interval: 30s
      timeout: 25s
      start_period: 90s

  postgres:
    <<: *confined
    image: postgres:17
    user: postgres
    environment:
      POSTGRES_DB: flankwatch
      POSTGRES_USER: flankwatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/compose/make-env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    networks: [database]
    shm_size: 256m
    stop_grace_period: 40s
    healthcheck:
      # By TCP, because the server that sets up a new database listens on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, flankwatch]
      interval: 10s
      timeout: 5s
      start_period: 60s

  estimator:
    <<: *service
    image: flankwatch/estimator-service:0.1.0
    build: {context: ., args: {SERVICE: estimator-service}}
    environment:
      <<: *metrics
      JAVA_TOOL_OPTIONS: -Xmx384m
      SPRING_KAFKA_BOOTSTRAPSERVERS: kafka:9092
      FLANKWATCH_ESTIMATOR_INSTANCE: estimator-1
      FLANKWATCH_ESTIMATOR_STATEDIR: /var/lib/flankwatch/state
      FLANKWATCH_ESTIMATOR_PARTITIONS: "4"
    mem_limit: 1g
    volumes: ["estimator:/var/lib/flankwatch"]
    networks: [events, web]
    depends_on:
      kafka: {condition: service_healthy}

  api:
    <<: *service
    image: flankwatch/wear-api:0.1.0
    build: {context: ., args: {SERVICE: wear-api}}
    environment:
      <<: *metrics
      JAVA_TOOL_OPTIONS: -Xmx512m
      SPRING_KAFKA_BOOTSTRAPSERVERS: kafka:9092
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/flankwatch
      SPRING_DATASOURCE_USERNAME: flankwatch
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/compose/make-env}
      FLANKWATCH_ADMINKEY: ${FLANKWATCH_ADMIN_KEY:?run deploy/compose/make-env}
      SERVER_FORWARDHEADERSSTRATEGY: native
    mem_limit: 1g
    ports: ["127.0.0.1:8081:8080"]
    networks: [events, database, web]
    depends_on:
      postgres: {condition: service_healthy}
      estimator: {condition: service_healthy}

  dashboard:
    <<: *service
    image: flankwatch/dashboard-service:0.1.0
    build: {context: ., args: {SERVICE: dashboard-service}}
    environment:
      <<: *metrics
      JAVA_TOOL_OPTIONS: -Xmx192m
      FLANKWATCH_APIURL: http://api:8080
      SERVER_FORWARDHEADERSSTRATEGY: native
    mem_limit: 512m
    ports: ["127.0.0.1:8080:8080"]
    networks: [web]
    depends_on:
      api: {condition: service_healthy}

  collector:
    <<: *service
    image: flankwatch/edge-collector:0.1.0
    build: {context: ., args: {SERVICE: edge-collector}}
    command: [/etc/flankwatch/collector.yaml]
    environment:
      <<: *metrics
      JAVA_TOOL_OPTIONS: -Xmx192m
    mem_limit: 512m
    volumes:
      - ./deploy/compose/collector.yaml:/etc/flankwatch/collector.yaml:ro
      - spool:/var/lib/flankwatch
    networks: [events, web]
    depends_on:
      estimator: {condition: service_healthy}

  prometheus:
    <<: *confined
    image: prom/prometheus:v3.5.0
    user: nobody
    read_only: true
    tmpfs: [/tmp]
    environment:
      METRICS_PASSWORD: ${METRICS_PASSWORD:?run deploy/compose/make-env}
    # Prometheus takes a password from a file, and none from its environment.
    entrypoint:
      - /bin/sh
      - -c
      - >-
        printf %s "$$METRICS_PASSWORD" >/tmp/metrics-password &&
        exec /bin/prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    networks: [web]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  grafana:
    <<: *confined
    image: grafana/grafana:12.1.0
    user: "472"
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run deploy/compose/make-env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/flankwatch.json
    volumes:
      - ./deploy/grafana/datasource.yml:/etc/grafana/provisioning/datasources/flankwatch.yml:ro
      - ./deploy/grafana/provider.yml:/etc/grafana/provisioning/dashboards/flankwatch.yml:ro
      - ./deploy/grafana/flankwatch.json:/etc/grafana/dashboards/flankwatch.json:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    networks: [web]
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      start_period: 60s

# The broker asks for no login on its own network, so only those that need it are on it.
networks:
  events: {internal: true}
  database: {internal: true}
  web: {}

volumes:
  kafka: {}
  postgres: {}
  estimator: {}
  spool: {}
  prometheus: {}
  grafana: {}

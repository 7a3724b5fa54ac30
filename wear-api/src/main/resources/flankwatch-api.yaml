spring:
  application.name: wear-api
  main.banner-mode: "off"
  autoconfigure.exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  datasource.hikari:
    connection-timeout: 5000
    data-source-properties:
      # Or a database that vanishes without a word is waited for without end.
      tcpKeepAlive: true
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate
  # Flyway's default would let this release run on the schema of a later one.
  flyway.ignore-migration-patterns: ""
  jackson:
    deserialization.fail-on-unknown-properties: true
    deserialization.accept-float-as-int: false
    datatype.enum.fail-on-numbers-for-enums: true
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
  web.resources.add-mappings: false
  task.scheduling.pool.size: 4
  kafka:
    consumer:
      group-id: flankwatch-api
      auto-offset-reset: earliest
      isolation-level: read_committed
      max-poll-records: 2000
      value-deserializer: org.apache.kafka.common.serialization.ByteArrayDeserializer
      properties:
        allow.auto.create.topics: false
        metadata.max.age.ms: 5000
        # The others take over from an instance that is gone for this long.
        session.timeout.ms: 15000
    producer:
      value-serializer: org.apache.kafka.common.serialization.ByteArraySerializer
      properties:
        max.block.ms: 10000
        # With more, a batch can overtake the first on a new partition (KAFKA-15591).
        max.in.flight.requests.per.connection: 1
server:
  address: 127.0.0.1
  port: 8081
  # A client that is still sending a body which has been refused would otherwise never see the refusal.
  tomcat.max-swallow-size: 100MB
  compression:
    enabled: true
    mime-types: application/json,text/csv
management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,db,eventListener
  metrics.tags.application: ${spring.application.name}
springdoc:
  api-docs.enabled: true
  default-produces-media-type: application/json
  override-with-generic-response: false
  writer-with-order-by-keys: true
flankwatch:
  learning.interval: 10m
logging.level.org.apache.kafka: warn

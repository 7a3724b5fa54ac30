spring:
  application.name: estimator-service
  main.banner-mode: "off"
  security.user.name: metrics
server:
  address: 127.0.0.1
  port: 8082
management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,streams
  metrics.tags.application: ${spring.application.name}
logging.level.org.apache.kafka: warn

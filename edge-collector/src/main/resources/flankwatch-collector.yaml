spring:
  application.name: edge-collector
  main.banner-mode: "off"
  security.user.name: metrics
server:
  address: 127.0.0.1
management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,collector
  metrics.tags.application: ${spring.application.name}
logging.level:
  org.apache.kafka: warn
  # They log a stack trace at every attempt to connect. The collector says once what is wrong.
  org.eclipse.milo: "off"
  com.digitalpetri: "off"

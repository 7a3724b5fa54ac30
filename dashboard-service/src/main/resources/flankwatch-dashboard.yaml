spring:
  application.name: dashboard-service
  main.banner-mode: "off"
  security.user.name: metrics
  thymeleaf.prefix: classpath:/dashboard/templates/
  web.resources.static-locations: classpath:/dashboard/static/
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
server:
  address: 127.0.0.1
  port: 8080
  compression.enabled: true
  tomcat.max-swallow-size: 100MB
  tomcat.use-relative-redirects: true
  servlet.session.cookie.name: FLANKWATCH_SESSION
management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,api
  metrics.tags.application: ${spring.application.name}
flankwatch:
  api-url: http://127.0.0.1:8081

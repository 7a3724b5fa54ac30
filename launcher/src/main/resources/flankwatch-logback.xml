<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <appender name="errors" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss} %level %logger{0}: %replace(%msg){'\p{Cc}+', ' '}%n%nopex</pattern>
    </encoder>
  </appender>
  <root level="off"/>
  <logger name="io.flankwatch" level="warn">
    <appender-ref ref="errors"/>
  </logger>
</configuration>

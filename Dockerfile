# The image of one service: docker build --build-arg SERVICE=wear-api --tag flankwatch/wear-api:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -ntp -Dquick=false -Dmaven.test.skip package \
    -pl edge-collector,estimator-service,wear-api,dashboard-service -am

FROM eclipse-temurin:17-jre
# A new volume takes its owner from this folder.
RUN useradd --uid 10001 --user-group --home-dir /var/lib/flankwatch --create-home flankwatch
COPY deploy/image/ready /usr/local/bin/ready
ARG SERVICE
COPY --from=build /source/${SERVICE}/target/${SERVICE}-boot.jar /opt/flankwatch/service.jar
USER 10001:10001
WORKDIR /var/lib/flankwatch
ENV SERVER_ADDRESS=0.0.0.0
ENV SERVER_PORT=8080
# Or the C library keeps a pool of freed memory for each thread, which counts against the container's limit.
ENV MALLOC_ARENA_MAX=2
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=10s --start-period=120s CMD ["ready"]
ENTRYPOINT ["java", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError", "-Djava.awt.headless=true", "-jar", "/opt/flankwatch/service.jar"]

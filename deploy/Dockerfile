# Both images, from the root of the checkout:
#   docker build -f deploy/Dockerfile --target decision     -t doseledger-decision:1.1.0 .
#   docker build -f deploy/Dockerfile --target notification -t doseledger-notification:1.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode -Dquick -Dmaven.test.skip -pl services/decision,services/notification -am package

FROM eclipse-temurin:17-jre AS runtime
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin doseledger \
 && install -d -o doseledger /var/mail/doseledger
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /opt/doseledger
ENV DOSELEDGER_HOST=0.0.0.0 DOSELEDGER_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=90s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/q/health/ready"]
# The base image's script comes first. With USE_SYSTEM_CA_CERTS set, it has Java trust the .crt files in /certificates.
ENTRYPOINT ["/__cacert_entrypoint.sh", "java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]

FROM runtime AS decision
COPY --from=build /source/services/decision/target/quarkus-app/ ./

FROM runtime AS notification
COPY --from=build /source/services/notification/target/quarkus-app/ ./

# From the project's root: docker build -f deploy/Dockerfile -t scsk:1.0.0 .
FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip=true -Dassembly.skipAssembly=true package

FROM eclipse-temurin:17.0.17_10-jre-jammy
RUN useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin scsk
# The libraries change least often, so they get a layer of their own.
COPY --from=build /build/target/quarkus-app/lib /opt/scsk/lib
COPY --from=build /build/target/quarkus-app/quarkus /opt/scsk/quarkus
COPY --from=build /build/target/quarkus-app/app /opt/scsk/app
COPY --from=build /build/target/quarkus-app/quarkus-run.jar /opt/scsk/quarkus-run.jar
# A number, which lets Kubernetes check runAsNonRoot.
USER 10001:10001
WORKDIR /tmp
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV QUARKUS_HTTP_PORT=8080
ENV SCSK_LOG_JSON=true
EXPOSE 8080
# No shell stands in between, so SIGTERM reaches Java. The heap follows the container's memory limit. G1 is named
# because a small container would get the serial collector, which cannot give a solver's tables the whole heap.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/scsk/quarkus-run.jar"]
CMD ["--help"]

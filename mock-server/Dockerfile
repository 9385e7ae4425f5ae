# Build from the checkout's root:  docker build --file mock-server/Dockerfile --tag tredict-mock .
FROM maven:3.9-eclipse-temurin-17-noble AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --quiet --projects mock-server/server --also-make package -Dmaven.test.skip -Dlint.skip

FROM eclipse-temurin:17-jre-noble
# A named volume that is mounted here takes on this owner.
RUN mkdir /data && chown 10001:0 /data && chmod 0770 /data
COPY --from=build /src/mock-server/server/target/tredict-mock.jar /app/tredict-mock.jar
USER 10001
# Give other settings as variables too: the health check sees those, and not the container's flags.
ENV TREDICT_MOCK_HOST=0.0.0.0
EXPOSE 8480
HEALTHCHECK --interval=10s --timeout=8s --start-period=30s \
  CMD ["java", "-jar", "/app/tredict-mock.jar", "--health-check"]
ENTRYPOINT ["java", "-jar", "/app/tredict-mock.jar"]

package io.tredictkit.system;

import static io.tredictkit.system.HostProjects.dependency;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The manual's quick start, in projects outside the checkout and beside their own db-scheduler. */
@OnlyInALongRun
class StarterHostsIT {
  private static final Path PAGE = Kit.ROOT.resolve("docs/links.md");
  private static final String BOOT = "org.springframework.boot:spring-boot-starter-";
  private static final String SCHEDULER =
      "com.github.kagkarlsson:db-scheduler-spring-boot-starter:";

  private static final String BARE_SCHEDULER = "com.github.kagkarlsson:db-scheduler:";

  record Host(String boot, List<String> more) {
    Host(String boot, String... more) {
      this(boot, List.of(more));
    }

    Path folder() {
      return projects.resolve("host" + (HOSTS.indexOf(this) + 1));
    }

    boolean has(String part) {
      return String.join(" ", more).contains(part);
    }

    @Override
    public String toString() {
      return boot + " with " + more;
    }
  }

  static final List<Host> HOSTS =
      List.of(
          new Host("3.5.16", BOOT + "data-jpa", BOOT + "actuator", SCHEDULER + "16.7.1"),
          // Declared before the starter, so its older db-scheduler runs the worker too.
          new Host("3.5.16", BOOT + "jdbc", SCHEDULER + "15.6.0"),
          new Host("4.0.10", BOOT + "jdbc", BOOT + "actuator", BARE_SCHEDULER + "14.1.0"),
          new Host("4.2.0", BOOT + "data-jpa", BOOT + "actuator"));

  private static final Host TOO_OLD = new Host("3.5.16", BOOT + "jdbc", BARE_SCHEDULER + "13.0.0");

  /** With open-in-view, each request then holds a connection, here the pool's only one. */
  private static final String QUERIES_FIRST =
      """
      @ControllerAdvice
      class QueriesFirst {
        @jakarta.persistence.PersistenceContext jakarta.persistence.EntityManager entities;

        @ModelAttribute
        void query() {
          entities.createNativeQuery("select 1").getSingleResult();
        }
      }""";

  @TempDir private static Path projects;
  private final RunningMock mock = RunningMock.shared();

  @BeforeAll
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  static void resolveEveryHost() throws Exception {
    Map<Path, String> poms = new HashMap<>();
    for (Host host : Stream.concat(HOSTS.stream(), Stream.of(TOO_OLD)).toList()) {
      String dependencies =
          host.more().stream().map(HostProjects::dependency).collect(Collectors.joining())
              + dependency(BOOT + "web")
              + dependency("com.h2database:h2")
              + DocPage.blocks(PAGE, "xml").get(0);
      poms.put(
          host.folder(),
          HostProjects.bootParent(host.boot())
              + "<dependencies>"
              + dependencies
              + "</dependencies>");
    }
    HostProjects.resolve(projects, poms);
  }

  @ParameterizedTest
  @FieldSource("HOSTS")
  void quickStartConnectsAndCancels(Host host) throws Exception {
    mock.reset("/_mock/partners/demo");
    int port = Kit.freePort();
    URI site = URI.create("http://127.0.0.1:" + port);
    try (var application = new Program(build(host, port))) {
      application.awaitLine(line -> line.contains("Started WithTheStarter"));
      String[] session = {
        "Cookie",
        Http.send("POST", site.resolve("/sign-in"), "").header("Set-Cookie").replaceFirst(";.*", "")
      };

      URI form =
          URI.create(Http.send("POST", site.resolve("/connect"), "", session).header("Location"));
      URI landing = site.resolve("/landing?" + Http.register(form).getRawQuery());
      assertThat(Http.send("GET", landing, "", session).header("Location")).endsWith("/welcome");
      awaitState(site, "[ACTIVATING, ACTIVE], own task runs: true");
      assertThat(Http.send("POST", site.resolve("/cancel-and-roll-back"), "").status())
          .isEqualTo(200);
      assertThat(Http.send("GET", landing, "", session).header("Location")).endsWith("/welcome");
      if (host.has("actuator")) {
        assertMonitored(site);
        assertSupported(site);
      } else {
        assertThat(Http.get(site.resolve("/actuator/tredict")).status()).isEqualTo(404);
      }
      // After the worker's next poll.
      await().pollDelay(Duration.ofSeconds(1)).until(() -> true);
      awaitState(site, "[ACTIVATING, ACTIVE], own task runs: true");
      Http.send("POST", site.resolve("/cancel"), "", session);
      awaitState(site, "[ACTIVATING, ACTIVE, REMOVING, REMOVED], own task runs: true");

      Program.Ending end = application.stop();
      assertThat(end.output() + end.errors()).doesNotContain("ERROR", "Exception");
    }
    assertThat(mock.get("/_mock/partners/demo/users").findValuesAsText("state"))
        .containsOnlyOnce("removed")
        .doesNotContain("active");
  }

  @Test
  void schedulerThatIsTooOldStopsTheStartAndIsNamed() throws Exception {
    try (var application = new Program(build(TOO_OLD, Kit.freePort()))) {
      assertThat(application.awaitLine(line -> line.contains("tredict-links needs")))
          .contains("db-scheduler 14.1 or later");
    }
  }

  private static void assertMonitored(URI site) throws Exception {
    assertThat(Http.get(site.resolve("/actuator/health/tredict")).body())
        .contains("\"UP\"", "\"unsettled\":0");
    assertThat(
            Http.get(site.resolve("/actuator/metrics/tredict.requests?tag=outcome:success")).body())
        .contains("activate-user");
    assertThat(Http.get(site.resolve("/actuator/metrics/tredict.links.oldest.unsettled")).body())
        .contains("\"value\":0.0");
  }

  private static void assertSupported(URI site) throws Exception {
    String endpoint = site + "/actuator/tredict";
    assertThat(Http.get(URI.create(endpoint)).body()).contains("\"totalProblems\":");
    assertThat(Http.get(URI.create(endpoint + "/customer?customerId=ann")).body())
        .contains("\"status\":\"ACTIVE\"");
    Reply unknown = Http.get(URI.create(endpoint + "/athlete?userId=a%2Fb%2Bc"));
    assertThat(unknown.status()).isEqualTo(404);
    assertThat(unknown.body()).contains("a/b+c");
    Reply bad = Http.get(URI.create(endpoint + "/bill?month=March"));
    assertThat(bad.status()).isEqualTo(400);
    assertThat(bad.body()).contains("March");
  }

  private static void awaitState(URI site, String state) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(Http.get(site.resolve("/state")).body()).isEqualTo(state));
  }

  private ProcessBuilder build(Host host, int port) throws Exception {
    Path classes = Files.createDirectory(host.folder().resolve("classes"));
    String libraries =
        HostProjects.libraries(
            host.folder(),
            Kit.CLIENT_JAR,
            Kit.jar("client/links", "links"),
            Kit.jar("client/spring-boot-starter", "spring-boot-starter"));
    Path controller =
        Files.writeString(
            host.folder().resolve("TredictController.java"),
            "package io.tredictkit.guests;\n"
                + DocPage.blocks(PAGE, "java").get(0)
                + (host.has("jpa") ? "\n" + QUERIES_FIRST : ""));
    Guest.compile(
        classes, List.of("-parameters", "-cp", libraries, controller.toString()), "WithTheStarter");
    Files.writeString(
        classes.resolve("application.properties"),
        DocPage.blocks(PAGE, "properties").get(0).replace(DocPage.MOCK_URL, mock.url().toString())
            + """
            server.address=127.0.0.1
            spring.datasource.hikari.maximum-pool-size=1
            db-scheduler.polling-interval=200ms
            management.endpoints.web.exposure.include=health,metrics,tredict
            management.endpoint.health.show-details=always
            """);
    // The host's own table, under db-scheduler's usual name.
    Files.writeString(
        classes.resolve("schema.sql"),
        """
        create table scheduled_tasks (task_name varchar, task_instance varchar, task_data varbinary,
          execution_time timestamp with time zone, picked boolean, picked_by varchar,
          last_success timestamp with time zone, last_failure timestamp with time zone,
          consecutive_failures int, last_heartbeat timestamp with time zone, version bigint,
          priority smallint, primary key (task_name, task_instance));""");
    return Kit.java(
        "-cp",
        libraries + File.pathSeparator + classes,
        Guest.named("WithTheStarter"),
        "--server.port=" + port,
        "--own-scheduler=" + !host.has(SCHEDULER));
  }
}

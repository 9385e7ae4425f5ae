package io.tredictkit.system;

import static io.tredictkit.system.HostProjects.dependency;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.JunitPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** {@code @AutoConfigureTredictMock} in projects outside the checkout. */
@OnlyInALongRun
class SpringTestHostsIT {
  private static final Path PAGE = Kit.ROOT.resolve("docs/spring-tests.md");
  private static final Path QUICK_START = Kit.ROOT.resolve("docs/links.md");
  private static final String BOOT = "org.springframework.boot:spring-boot-starter";
  private static final Path JUNIT_KIT = Kit.jar("mock-server/junit", "mock-junit");
  private static final Path ANNOTATION =
      Kit.jar("mock-server/spring-boot-test", "spring-boot-test");

  /** The module's own tests are on Spring Boot 3.5. */
  static final List<String> VERSIONS = List.of("4.0.10", "4.2.0");

  private static final String APPLICATION =
      "@org.springframework.boot.autoconfigure.SpringBootApplication class Shop {}";

  private static final String IMPORTS =
      """
      import static org.junit.jupiter.api.Assertions.*;

      import io.tredictkit.client.*;
      import io.tredictkit.mock.junit.*;
      import io.tredictkit.spring.test.*;
      import org.junit.jupiter.api.*;
      import org.springframework.beans.factory.annotation.*;
      import org.springframework.boot.test.context.SpringBootTest;
      """;

  private static final String ON_A_PORT =
      IMPORTS
          + """
          import io.tredictkit.links.*;
          import org.springframework.test.context.transaction.TestTransaction;
          import org.springframework.transaction.annotation.Transactional;

          @SpringBootTest(
              webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
              properties = {"server.address=127.0.0.1", "server.servlet.context-path=/shop"})
          @AutoConfigureTredictMock
          class OnAPortTest {
            @Autowired MockPartner partner;
            @Autowired TredictLinks links;
            @Autowired TredictWorker worker;
            @Value("${local.server.port}") int port;

            @Nested
            class Inside {
              @RepeatedTest(2)
              @Transactional
              void sameAthleteConnects() {
                assertEquals(0, links.all().count());
                partner.addUser(user -> user.userId("k4TbW9sQe").state(UserState.REGISTERED));
                var landing = partner.link(links.begin("ann"), "k4TbW9sQe");
                assertEquals(port + "/shop/landing", landing.getPort() + landing.getPath());

                links.complete("ann", landing);
                assertThrows(IllegalStateException.class, worker::finish);
                TestTransaction.flagForCommit();
                TestTransaction.end();
                worker.finish();

                assertEquals(UserState.ACTIVE, partner.user("k4TbW9sQe").state());
              }
            }
          }
          """;

  private static final String WITH_ONLY_THE_CLIENT =
      IMPORTS
          + """

          @org.springframework.boot.autoconfigure.SpringBootApplication
          class Shop {
            @org.springframework.context.annotation.Bean
            TredictClient tredict(
                @Value("${tredict.base-url}") String url,
                @Value("${tredict.client-id}") String id,
                @Value("${tredict.client-secret}") String secret) {
              return TredictClient.builder().baseUrl(url).credentials(id, secret).build();
            }
          }

          @SpringBootTest
          @AutoConfigureTredictMock
          class ClientTest {
            @Autowired MockPartner partner;
            @Autowired TredictClient tredict;
            @Autowired TredictWorker worker;

            @RepeatedTest(2)
            void sameAthleteIsActivated() {
              partner.addUser(user -> user.userId("k4TbW9sQe").state(UserState.LINKED));

              assertTrue(tredict.ensureActive("k4TbW9sQe"));
              assertThrows(IllegalStateException.class, worker::finish);
            }
          }
          """;

  @TempDir private static Path projects;

  @BeforeAll
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  static void resolveEveryHost() throws Exception {
    // The class path that is resolved leaves out the test scope.
    String annotation = DocPage.blocks(PAGE, "xml").get(0).replace("<scope>test</scope>", "");
    String links =
        dependency(BOOT + "-web")
            + dependency(BOOT + "-jdbc")
            + dependency("com.h2database:h2")
            + DocPage.blocks(QUICK_START, "xml").get(0);
    String client = dependency("io.tredictkit:tredict-client:" + Kit.VERSION);
    Map<Path, String> poms = new HashMap<>();
    for (String version : VERSIONS) {
      poms.put(projects.resolve("on-" + version), pom(version, annotation + links));
    }
    poms.put(projects.resolve("client-only"), pom("3.5.16", annotation + client));
    poms.put(projects.resolve("before"), pom("3.5.16", client));
    HostProjects.resolve(projects, poms);
  }

  @ParameterizedTest
  @FieldSource("VERSIONS")
  void manualsTestsAndOneOnAPortPass(String version, @TempDir Path classes) throws Exception {
    Files.writeString(
        classes.resolve("application.properties"),
        DocPage.blocks(QUICK_START, "properties").get(0));
    String controller = DocPage.blocks(QUICK_START, "java").get(0);
    String libraries =
        HostProjects.libraries(
            projects.resolve("on-" + version),
            Kit.CLIENT_JAR,
            Kit.jar("client/links", "links"),
            Kit.jar("client/spring-boot-starter", "spring-boot-starter"),
            JUNIT_KIT,
            ANNOTATION);

    JunitPage.assertTestsPass(
        JunitPage.files(PAGE, APPLICATION, controller, ON_A_PORT), 4, classes, libraries);
  }

  @Test
  void applicationNeedsNeitherTheStarterNorTheLinks(@TempDir Path classes) throws Exception {
    String libraries =
        HostProjects.libraries(
            projects.resolve("client-only"), Kit.CLIENT_JAR, JUNIT_KIT, ANNOTATION);

    JunitPage.assertTestsPass(List.of(WITH_ONLY_THE_CLIENT), 2, classes, libraries);
  }

  @Test
  void dependencyChangesNoLibraryOfTheHost() throws Exception {
    assertThat(HostProjects.libraries(projects.resolve("client-only")))
        .isEqualTo(HostProjects.libraries(projects.resolve("before")));
  }

  private static String pom(String boot, String dependencies) {
    return HostProjects.bootParent(boot)
        + "<dependencies>"
        + dependencies
        + dependency(BOOT + "-test")
        + dependency("org.junit.platform:junit-platform-console")
        + "</dependencies>";
  }
}

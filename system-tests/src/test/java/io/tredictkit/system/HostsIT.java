package io.tredictkit.system;

import static io.tredictkit.system.HostProjects.dependency;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The client in other people's builds. Maven picks each host's libraries from the client's POM. */
@OnlyInALongRun
class HostsIT {
  private static final String ONBOARDED =
      "activated: true, billed: 1, read back: true, removal: Changed[]";

  private static final String CLIENT = dependency("io.tredictkit:tredict-client:" + Kit.VERSION);
  private static final String OKHTTP_4 = dependency("com.squareup.okhttp3:okhttp:4.12.0");
  private static final String MOCK_SERVER = dependency("com.squareup.okhttp3:mockwebserver:4.12.0");
  private static final String OLD_OKIO = dependency("com.squareup.okio:okio:3.6.0");
  private static final String RECIPE =
      DocPage.blocks(Kit.ROOT.resolve("docs/client-hosts.md"), "xml").get(0);

  private static final Host ALONE = plain("alone", CLIENT);

  static final List<Host> WORKING =
      List.of(
          boot("3.0.13", "<kotlin.version>1.9.25</kotlin.version>", CLIENT),
          boot("3.2.12", "", CLIENT),
          boot("3.3.13", "", CLIENT),
          boot("3.3.13", "", OKHTTP_4 + CLIENT),
          boot("3.3.13", "", CLIENT + OKHTTP_4),
          boot("3.4.13", "", CLIENT),
          boot("3.5.16", "", CLIENT),
          boot("4.0.10", "", CLIENT),
          boot("4.2.0", "", CLIENT),
          ALONE,
          plain("Gson 2.10.1", CLIENT + dependency("com.google.code.gson:gson:2.10.1")),
          plain("before OkHttp 4", CLIENT + OKHTTP_4),
          plain("after OkHttp 4", OKHTTP_4 + CLIENT),
          plain("new Okio", CLIENT + OLD_OKIO + dependency("com.squareup.okio:okio-jvm:3.18.1")),
          new Host("after MockWebServer 4", "", MOCK_SERVER + CLIENT, "BesideMockWebServer"),
          new Host("before MockWebServer 4", "", RECIPE + MOCK_SERVER, "BesideMockWebServer"));

  static final List<Unfit> UNFIT =
      List.of(
          new Unfit(boot("3.0.13", "", CLIENT), "kotlin/enums/EnumEntriesKt"),
          new Unfit(plain("old Okio", CLIENT + OLD_OKIO), "okio.Okio.socket"),
          new Unfit(
              plain("no OkHttp", RECIPE.substring(0, RECIPE.lastIndexOf("<dependency>"))),
              "okhttp3/HttpUrl"));

  @TempDir private static Path projects;
  private final RunningMock mock = RunningMock.shared();

  @BeforeAll
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  static void resolveEveryHost() throws Exception {
    var hosts = Stream.concat(WORKING.stream(), UNFIT.stream().map(Unfit::host));
    HostProjects.resolve(
        projects,
        hosts.collect(
            toMap(
                Host::folder,
                host -> host.head() + "<dependencies>" + host.dependencies() + "</dependencies>")));
  }

  @BeforeEach
  void forgetTheLastAthlete() throws Exception {
    mock.reset("/_mock/partners/demo");
  }

  @ParameterizedTest
  @FieldSource("WORKING")
  void athleteIsOnboarded(Host host) throws Exception {
    // Only the event list can tell that this activation has happened.
    var lostAnswer =
        "{\"operation\":\"activate-user\",\"when\":\"after\",\"drop\":true,\"times\":1}";
    mock.post("/_mock/partners/demo/faults", lostAnswer, 201);

    Ending end = run(host);

    assertThat(end.output()).as(end.errors()).isEqualTo(ONBOARDED);
  }

  @ParameterizedTest
  @FieldSource("UNFIT")
  void libraryThatIsTooOldGivesTheDocumentedErrorBeforeAnyRequest(Unfit unfit) throws Exception {
    Ending end = Program.run(mock.asDemoPartner(Kit.java(compiled(unfit.host()))));

    assertThat(end.errors()).contains(unfit.error());
    assertThat(Kit.ROOT.resolve("docs/client-hosts.md")).content().contains(unfit.error());
    assertThat(mock.get("/_mock/partners/demo/requests").required("requests")).isEmpty();
  }

  @Test
  void athleteIsOnboardedOnTheModulePath(@TempDir Path temp) throws Exception {
    Path descriptor =
        Files.writeString(
            temp.resolve("module-info.java"),
            "module shop { requires io.tredictkit.client; requires com.google.gson; }");
    Path classes = temp.resolve("classes");
    Guest.compile(classes, List.of("-p", ALONE.libraries(), descriptor.toString()), "Onboarding");

    String modules = ALONE.libraries() + File.pathSeparator + classes;
    Ending end = Guest.onboard(mock, "-p", modules, "-m", "shop/" + Guest.named("Onboarding"));

    assertThat(end.output()).as(end.errors()).isEqualTo(ONBOARDED);
  }

  private Ending run(Host host) throws Exception {
    return Guest.onboard(mock, compiled(host));
  }

  /** Returns the arguments that make Java run the host's program. */
  private static String[] compiled(Host host) throws Exception {
    Path classes = host.folder().resolve("classes");
    String[] sources = Stream.of("Onboarding", host.program()).distinct().toArray(String[]::new);
    Guest.compile(classes, List.of("-cp", host.libraries()), sources);
    String classPath = host.libraries() + File.pathSeparator + classes;
    return new String[] {"-cp", classPath, Guest.named(host.program())};
  }

  private static Host plain(String name, String dependencies) {
    return new Host(name, "", dependencies, "Onboarding");
  }

  private static Host boot(String version, String properties, String dependencies) {
    return new Host(
        "Spring Boot " + version,
        HostProjects.bootParent(version) + "<properties>" + properties + "</properties>",
        dependency("org.springframework.boot:spring-boot-starter-json:" + version) + dependencies,
        "InSpringBoot");
  }

  record Host(String name, String head, String dependencies, String program) {
    Path folder() {
      return projects.resolve("host" + Integer.toHexString(hashCode()));
    }

    String libraries() throws Exception {
      return HostProjects.libraries(folder(), Kit.CLIENT_JAR);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  record Unfit(Host host, String error) {}
}

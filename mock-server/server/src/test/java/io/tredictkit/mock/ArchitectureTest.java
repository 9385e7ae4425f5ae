package io.tredictkit.mock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tredictkit.mock.launch.server.HttpCall;
import io.tredictkit.mock.sandbox.athletes.Athletes;
import io.tredictkit.mock.sandbox.athletes.Logins;
import io.tredictkit.mock.sandbox.athletes.Watchers;
import io.tredictkit.mock.sandbox.faults.Faults;
import io.tredictkit.mock.sandbox.faults.LateEffects;
import io.tredictkit.mock.sandbox.handshakes.Handshakes;
import io.tredictkit.mock.sandbox.handshakes.Submissions;
import io.tredictkit.mock.sandbox.journal.Findings;
import io.tredictkit.mock.sandbox.journal.Hints;
import io.tredictkit.mock.sandbox.partner.RateWindow;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.net.Socket;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.nio.channels.SocketChannel;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SERVER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          // What Spring's ahead-of-time step has left from an earlier build.
          .withImportOption(location -> !location.matches(Pattern.compile(".*__[^/]*")))
          .importPackages("io.tredictkit.mock");

  @Test
  void importsPointDownAndNoAdapterKnowsAnother() {
    String[] adapters = {"partnerapi", "form", "control", "dashboard", "store"};
    var rule =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture();
    for (String layer :
        new String[] {
          "launch", "partnerapi", "form", "control", "dashboard", "store", "web", "sandbox"
        }) {
      rule = rule.layer(layer).definedBy("io.tredictkit.mock." + layer + "..");
    }
    for (String adapter : adapters) {
      rule = rule.whereLayer(adapter).mayOnlyAccessLayers("web", "sandbox");
    }
    rule.whereLayer("web")
        .mayOnlyAccessLayers("sandbox")
        .whereLayer("sandbox")
        .mayNotAccessAnyLayer()
        .check(SERVER);
  }

  @Test
  void packagesOfTheSandboxAndOfTheLaunchHaveNoCycle() {
    slices().matching("io.tredictkit.mock.(**)").should().beFreeOfCycles().check(SERVER);
  }

  /** They rely on a sandbox's lock, which an adapter does not hold. */
  @Test
  void mutablePartsOfASandboxStayInsideIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..sandbox..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Athletes.class,
            Logins.class,
            Faults.class,
            Findings.class,
            Hints.class,
            LateEffects.class,
            Submissions.class,
            Watchers.class,
            Handshakes.class,
            RateWindow.class,
            RandomStream.class)
        .check(SERVER);
  }

  @Test
  void sandboxIsPlainJava() {
    classes()
        .that()
        .resideInAPackage("..sandbox..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..sandbox..",
            "org.jspecify..",
            "java.io",
            "java.lang..",
            "java.net",
            "java.nio..",
            "java.security",
            "java.text",
            "java.time..",
            "java.util..")
        .check(SERVER);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(SERVER);
  }

  @Test
  void nothingButTheHealthCheckTheArchiveRunAndTheKitOpensAConnection() {
    classes()
        .that()
        .belongToAnyOf(HttpCall.class)
        .should()
        .onlyHaveDependentClassesThat()
        .haveNameMatching(".*[.](HealthCheck|ClassArchiveRun|Embedded|HttpCall.*)")
        .check(SERVER);
    noClasses()
        .that()
        .doNotHaveSimpleName("HttpCall")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Socket.class, SocketChannel.class, URLConnection.class, HttpClient.class)
        .check(SERVER);
  }
}

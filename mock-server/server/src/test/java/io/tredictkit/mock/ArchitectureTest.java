package io.tredictkit.mock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.net.Socket;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses SERVER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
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
  void nothingButTheHealthCheckAndTheRehearsalOpensAConnection() {
    noClasses()
        .that()
        .doNotHaveSimpleName("HealthCheck")
        .and()
        .doNotHaveSimpleName("Rehearsal")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Socket.class, SocketChannel.class, URLConnection.class, HttpClient.class)
        .check(SERVER);
  }
}

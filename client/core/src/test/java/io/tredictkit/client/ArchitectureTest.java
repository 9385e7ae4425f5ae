package io.tredictkit.client;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The public package has both ends: the client on top, and its values and exceptions below all. */
class ArchitectureTest {
  private static final JavaClasses CLIENT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tredictkit.client");

  @Test
  void importsPointDown() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer :
        List.of("calls", "doubt", "http", "billing", "json", "input", "generated")) {
      rule = rule.layer(layer).definedBy("..internal." + layer);
    }
    for (String lowest : List.of("doubt", "billing", "generated")) {
      rule = rule.whereLayer(lowest).mayNotAccessAnyLayer();
    }
    for (String middle : List.of("http", "json", "input")) {
      rule = rule.whereLayer(middle).mayOnlyAccessLayers("generated");
    }
    rule.check(CLIENT);
  }

  @Test
  void nothingInternalKnowsTheClient() {
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(TredictClient.class, AsyncTredictClient.class, TredictApi.class)
        .check(CLIENT);
  }

  @Test
  void publicPackageHasOnlyWhatUsersName() {
    classes()
        .that()
        .resideInAPackage("io.tredictkit.client")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLIENT);
  }

  @Test
  void ruleHasNoHttpThreadOrClock() {
    classes()
        .that()
        .resideInAPackage("..internal.doubt")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.tredictkit.client",
            "..internal.doubt",
            "org.jspecify..",
            "java.lang..",
            "java.time..",
            "java.util",
            "java.util.stream")
        .check(CLIENT);
    noClasses()
        .that()
        .resideInAPackage("..internal.doubt")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class, Thread.class, System.class)
        .orShould()
        .callMethod(Instant.class, "now")
        .check(CLIENT);
  }
}

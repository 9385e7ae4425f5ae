package io.tredictkit.links;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tredictkit.client.TredictClient;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The public package has both ends: the links on top, and their values below all. */
class ArchitectureTest {
  private static final JavaClasses LINKS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.tredictkit.links");

  @Test
  void importsPointDown() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : List.of("calls", "worker", "commands", "store", "model", "host")) {
      rule = rule.layer(layer).definedBy("io.tredictkit.links.internal." + layer);
    }
    rule.whereLayer("calls")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("commands")
        .mayOnlyAccessLayers("store", "model")
        .whereLayer("store")
        .mayOnlyAccessLayers("model", "host")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("host")
        .mayNotAccessAnyLayer()
        .check(LINKS);
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(TredictLinks.class)
        .check(LINKS);
  }

  @Test
  void publicPackageHasOnlyWhatUsersName() {
    classes()
        .that()
        .resideInAPackage("io.tredictkit.links")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(LINKS);
  }

  @Test
  void modelHasNoSqlHttpOrClock() {
    noClasses()
        .that()
        .resideInAPackage("..internal.model")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql", "javax.sql", "okhttp3..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(TredictClient.class, Clock.class, Thread.class, System.class)
        .orShould()
        .callMethod(Instant.class, "now")
        .check(LINKS);
  }
}

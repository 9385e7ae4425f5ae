package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.contracts.Contract.Basis;
import io.tredictkit.contracts.Contract.Request;
import io.tredictkit.contracts.generated.AssumedContractsIT;
import io.tredictkit.contracts.generated.DocumentedContractsIT;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** The contracts against the partner spec, which Spring Cloud Contract knows nothing of. */
class ContractsIT {
  private static final String ALL = "io.tredictkit.contracts.PartnerSpec#CONTRACTS";

  @ParameterizedTest
  @FieldSource(ALL)
  void contractFitsTheSpec(Contract contract) {
    assertThat(PartnerSpec.violations(contract.request(), contract.response().example()))
        .as(contract.name())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          init-register-handshake | {"stray": 1}
          event-list              | {"a": {"stray": 1}}
          event-list              | {"a": {"assignments": [{"stray": 1}]}}
          """)
  void fieldThatTheSpecLacksIsFoundAtAnyDepth(String operation, String body) {
    var request = new Request("GET", "/user/partner/" + operation, Map.of(), Map.of(), null);
    var answer = new Answer(200, Map.of("Content-Type", "application/json"), body);

    assertThat(PartnerSpec.violations(request, answer)).anyMatch(text -> text.contains("stray"));
  }

  @Test
  void everyContractHasItsOperationAndStatusInTheSpec() {
    assertThat(PartnerSpec.CONTRACTS.stream().map(ContractsIT::pair))
        .isSubsetOf(PartnerSpec.OPERATIONS.pairs());
  }

  @Test
  void everyOperationAndStatusOfTheSpecHasAContract() {
    // An assumed contract counts only where Tredict documents no status.
    Stream<String> covered =
        PartnerSpec.CONTRACTS.stream()
            .filter(one -> one.basis() == Basis.DOCUMENTED || pair(one).endsWith(" default"))
            .map(ContractsIT::pair);

    assertThat(PartnerSpec.OPERATIONS.pairs()).isNotEmpty().isSubsetOf(covered.toList());
  }

  /** Failsafe's failIfNoTests would be content with the module's other tests. */
  @Test
  void everyContractHasAGeneratedTestOfItsOwn() {
    assertThat(
            Stream.of(DocumentedContractsIT.class, AssumedContractsIT.class)
                .flatMap(generated -> Stream.of(generated.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Test.class))
                .map(Method::getName))
        .doesNotHaveDuplicates()
        .containsExactlyInAnyOrderElementsOf(
            PartnerSpec.CONTRACTS.stream().map(ProviderBase::testName).toList());
  }

  @Test
  void onlyTheStatuses500And503AreScripted() {
    assertThat(PartnerSpec.CONTRACTS)
        .filteredOn(contract -> contract.metadata().given().fault().containsKey("status"))
        .extracting(contract -> contract.response().status())
        .containsOnly(500, 503);
  }

  @Test
  void liveContractsPostNothingAndNameNoAthleteWhoExists() {
    assertThat(PartnerSpec.CONTRACTS)
        .filteredOn(contract -> contract.metadata().live())
        .isNotEmpty()
        .allSatisfy(
            contract -> {
              assertThat(contract.request().method()).isIn("GET", "DELETE");
              assertThat(contract.metadata().given().partner().toString())
                  .doesNotContain("userId=" + contract.request().lastSegment());
            });
  }

  @Test
  void contractInTheDocsIsTheRealOne() throws Exception {
    Path file = Contracts.folder(Kit.ROOT).resolve("documented/activate-user-403.yaml");

    assertThat(DocPage.blocks(Kit.ROOT.resolve("docs/changing-the-api.md"), "yaml"))
        .containsExactly(Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource({
    "authorizationCode=a&userId=b, true",
    "error=a&userId=b, true",
    "authorizationCode=a, false",
    "authorizationCode=a&user=b, false",
    "code=a&userId=b, false"
  })
  void redirectIsHeldAgainstTheSpecsCallback(String query, boolean fits) {
    var post = new Request("POST", "/registrieren/", Map.of(), Map.of(), null);
    var redirect = new Answer(303, Map.of("Location", "http://localhost/?" + query), "");

    List<String> violations = PartnerSpec.violations(post, redirect);

    assertThat(violations.isEmpty()).as("%s", violations).isEqualTo(fits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ignored: true                                      | ignored
          name: other                                        | named by its file
          description: twice                                 | description
          metadata: {given: {handshake: 1}}                  | handshake
          '  matchers: {body: [{path: $.a, type: by_type}]}' | by_regex
          """)
  void contractThatTheKitWouldMisreadIsRefused(String line, String cause, @TempDir Path temp)
      throws Exception {
    Path file = Files.createDirectory(temp.resolve("assumed")).resolve("odd.yaml");
    String sound = "description: a\nrequest: {method: GET, urlPath: /}\nresponse:\n  status: 200\n";
    assertThat(Contracts.read(Files.writeString(file, sound)).name()).isEqualTo("odd");

    Files.writeString(file, sound + line);

    assertThatThrownBy(() -> Contracts.read(file)).hasMessageContainingAll("odd.yaml", cause);
  }

  private static String pair(Contract contract) {
    return PartnerSpec.pair(contract.request(), contract.response().example());
  }
}

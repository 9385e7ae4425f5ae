package io.tredictkit.contracts;

import static io.tredictkit.contracts.Expectation.activationUnknown;
import static io.tredictkit.contracts.Expectation.athletes;
import static io.tredictkit.contracts.Expectation.callback;
import static io.tredictkit.contracts.Expectation.done;
import static io.tredictkit.contracts.Expectation.handshake;
import static io.tredictkit.contracts.Expectation.limited;
import static io.tredictkit.contracts.Expectation.page;
import static io.tredictkit.contracts.Expectation.refused;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.stubbing.StubMapping;
import io.tredictkit.client.BadParameterException;
import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.InvalidCredentialsException;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.ServerException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserNotFoundException;
import io.tredictkit.testing.Kit;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.springframework.cloud.contract.stubrunner.HttpServerStubConfiguration;
import org.springframework.cloud.contract.stubrunner.junit.StubRunnerExtension;
import org.springframework.cloud.contract.stubrunner.provider.wiremock.WireMockHttpServerStubConfigurer;
import org.springframework.cloud.contract.stubrunner.spring.StubRunnerProperties.StubsMode;

/** The client against the packaged stubs: what it makes of each contract. */
class ConsumerIT {
  @RegisterExtension
  static final StubRunnerExtension STUBS =
      new StubRunnerExtension()
          .stubsMode(StubsMode.CLASSPATH)
          .downloadStub("io.tredictkit", "tredict-contract-tests")
          .withHttpServerStubConfigurer(Loopback.class);

  private static final String USER = "XsMJ1tveH";
  private static final Instant NOW = Instant.parse("2024-01-31T10:00:00Z");
  private static final Instant EXPIRY = Instant.parse("2024-01-31T11:00:00Z");
  private static final Handshake HANDSHAKE =
      new Handshake("bW9yjb8LhHZZFgXjHG39ur", "A9fmt1nWQBvDBotiFb1cxV", EXPIRY);

  /** Spelled out and not derived from the contracts, so that a lost contract is missed. */
  private static final Map<String, Expectation> EXPECTED =
      Map.ofEntries(
          entry("init-register-handshake-200", handshake(HANDSHAKE)),
          entry(
              "init-register-handshake-200-uncached",
              handshake(new Handshake("sEDhakTVMV2kMrxZGBMofn", "hbwba1u2fivEGvLVKRNq8u", EXPIRY))),
          entry(
              "init-register-handshake-200-base58",
              handshake(new Handshake("2NLp6ySwE2xGLg6At9RK73", "y82h8hmKuK99RNLBfgwNh9", EXPIRY))),
          entry("init-register-handshake-401", refused(InvalidCredentialsException.class)),
          entry("init-register-handshake-429", limited(Optional.empty())),
          entry("init-register-handshake-500", refused(ServerException.class)),
          entry("init-register-handshake-503", refused(ServerException.class)),
          entry("activate-user-200", done()),
          entry("activate-user-200-again", done()),
          entry("activate-user-400", refused(BadParameterException.class)),
          entry("activate-user-400-long-id", refused(BadParameterException.class)),
          entry("activate-user-401", refused(InvalidCredentialsException.class)),
          entry("activate-user-403", refused(NoHandshakeException.class)),
          entry("activate-user-403-removed", refused(NoHandshakeException.class)),
          entry("activate-user-404", refused(UserNotFoundException.class)),
          entry("activate-user-404-plain-text", refused(UserNotFoundException.class)),
          entry("activate-user-429", limited(Optional.empty())),
          entry("activate-user-500", activationUnknown()),
          entry("activate-user-503", activationUnknown()),
          entry("remove-user-200", done()),
          entry("remove-user-200-linked", done()),
          entry("remove-user-400", refused(BadParameterException.class)),
          entry("remove-user-401", refused(InvalidCredentialsException.class)),
          entry("remove-user-404", refused(UserNotFoundException.class)),
          entry("remove-user-404-never-linked", refused(UserNotFoundException.class)),
          entry("remove-user-404-removed", refused(UserNotFoundException.class)),
          entry("remove-user-429", limited(Optional.empty())),
          entry("remove-user-500", refused(ServerException.class)),
          entry("remove-user-503", refused(ServerException.class)),
          entry("event-list-200", athletes(Map.of(USER, active("2024-01-31")))),
          entry("event-list-200-empty", athletes(Map.of())),
          entry("event-list-200-vanished", athletes(Map.of())),
          entry("event-list-200-free-months", athletes(Map.of(USER, active()))),
          entry(
              "event-list-200-linked",
              athletes(Map.of("linked", new History(false, List.of(), List.of(), List.of())))),
          entry(
              "event-list-200-monthly",
              athletes(Map.of(USER, active("2024-01-31", "2024-02-29", "2024-03-31")))),
          entry(
              "event-list-200-removed",
              athletes(Map.of(USER, active("2024-01-31"), "removed", removed()))),
          entry(
              "event-list-200-lagging",
              athletes(Map.of(USER, new History(false, List.of(), List.of(), List.of())))),
          entry(
              "event-list-200-billed-link",
              athletes(
                  Map.of(USER, new History(false, List.of(), List.of(), List.of("1 at " + NOW))))),
          entry(
              "event-list-200-several-months",
              athletes(
                  Map.of(
                      USER,
                      new History(
                          true, List.of(NOW), List.of(), List.of("3 at " + NOW.minusSeconds(4)))))),
          entry("event-list-401", refused(InvalidCredentialsException.class)),
          entry("event-list-401-challenge", refused(InvalidCredentialsException.class)),
          entry("event-list-429", limited(Optional.empty())),
          entry("event-list-429-retry-after", limited(Optional.of(Duration.ofMinutes(1)))),
          entry("event-list-500", refused(ServerException.class)),
          entry("event-list-503", refused(ServerException.class)),
          entry("form-200", page(200)),
          entry("form-303-linked", callback(HANDSHAKE, new Callback.Verified(USER))),
          entry(
              "form-303-error",
              callback(
                  HANDSHAKE,
                  new Callback.Failed("could_not_connect_athlete_to_partner", "bqVLi579N"))),
          entry("form-404-unknown", page(404)),
          entry("form-410-expired", page(410)));

  @Test
  void everyContractHasAnExpectationAndNoneIsLost() {
    assertThat(PartnerSpec.CONTRACTS)
        .extracting(Contract::name)
        .containsExactlyInAnyOrderElementsOf(EXPECTED.keySet());
  }

  @ParameterizedTest
  @FieldSource("io.tredictkit.contracts.PartnerSpec#CONTRACTS")
  void clientUnderstandsTheStub(Contract contract) throws Exception {
    URI url = STUBS.findStubUrl("tredict-contract-tests").toURI();
    var wireMock = new WireMock(url.getHost(), url.getPort());
    wireMock.resetRequests();
    String credentials = contract.request().credentials();
    String[] partner = (credentials.isEmpty() ? "the form:needs none" : credentials).split(":", 2);

    assertThat(EXPECTED).containsKey(contract.name());
    try (var client =
        TredictClient.builder()
            .baseUrl(url)
            .credentials(partner[0], partner[1])
            .maxRetries(0)
            .maxRetryWait(Duration.ZERO)
            .build()) {
      EXPECTED.get(contract.name()).check(client, contract);
    }

    // WireMock answers 404 to a request that matches no stub, which would pass for a contract's.
    List<String> expected = new ArrayList<>(List.of(contents(stub(contract))));
    if (contract.name().matches(".*-user-(403|404|5).*")) {
      // The client looks at the event list, which fails alike for the partners that get a 5xx.
      int status = contract.response().status();
      String look = "event-list-" + (status < 500 ? 200 : status);
      expected.add(0, contents(stub(Contracts.named(look, PartnerSpec.CONTRACTS))));
    }
    assertThat(wireMock.getServeEvents())
        .as("newest first")
        .extracting(served -> contents(served.getStubMapping()))
        .isEqualTo(expected);
  }

  private static History active(String... billedDays) {
    return new History(
        true,
        List.of(NOW),
        List.of(),
        Stream.of(billedDays).map(day -> "1 at " + day + "T10:00:00Z").toList());
  }

  private static History removed() {
    Instant since = Instant.parse("2024-01-08T16:45:12.310Z");
    return new History(
        false, List.of(since), List.of(since.plusMillis(1)), List.of("1 at " + since));
  }

  /** The packaged stubs have no id. */
  private static String contents(StubMapping stub) {
    return stub.getRequest() + " " + stub.getResponse();
  }

  private static StubMapping stub(Contract contract) throws Exception {
    String file =
        "/META-INF/io.tredictkit/tredict-contract-tests/%s/mappings/%s/%s.json"
            .formatted(Kit.VERSION, contract.basis().name().toLowerCase(Locale.ROOT), contract);
    try (var json = ConsumerIT.class.getResourceAsStream(file)) {
      return StubMapping.buildFrom(new String(json.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  public static class Loopback extends WireMockHttpServerStubConfigurer {
    @Override
    public WireMockConfiguration configure(
        WireMockConfiguration wireMock, HttpServerStubConfiguration stub) {
      return wireMock.bindAddress("127.0.0.1");
    }
  }
}

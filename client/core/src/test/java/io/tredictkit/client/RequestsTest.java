package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();

  @BeforeEach
  void answerEverything() {
    server.answer(200, "{}");
  }

  @Test
  void eachOperationUsesItsDocumentedMethodAndPath() {
    client.activateUser("u1");
    client.removeUser("u1");
    client.eventList();
    server.answer(200, ResponsesTest.HANDSHAKE);
    client.initRegisterHandshake();

    assertThat(server.requestLines())
        .containsExactly(
            "GET /user/partner/activate-user/u1 HTTP/1.1",
            "DELETE /user/partner/remove-user/u1 HTTP/1.1",
            "GET /user/partner/event-list HTTP/1.1",
            "GET /user/partner/init-register-handshake HTTP/1.1");
    assertThat(server.requests.get(3)).contains("Accept: application/json;charset=UTF-8");
  }

  @Test
  void credentialsAreEncodedAsUtf8() {
    server.builder().credentials("id", "ö").build().eventList();

    assertThat(server.requests.get(0)).contains("Authorization: Basic aWQ6w7Y=");
  }

  @ParameterizedTest
  @CsvSource({"/,''", "/tredict,/tredict", "/a/b/,/a/b"})
  void baseUrlMayHaveAPrefixOrATrailingSlash(String suffix, String prefix) {
    server.builder().baseUrl(URI.create(server.url() + suffix)).build().eventList();

    assertThat(server.requestLines())
        .containsExactly("GET " + prefix + "/user/partner/event-list HTTP/1.1");
  }

  @ParameterizedTest
  @CsvSource({
    "../event-list,..%2Fevent-list",
    "a b+c,a%20b%2Bc",
    "a?b#c;d,a%3Fb%23c%3Bd",
    "%2e%2e,%252e%252e",
    "a\\ö,a%5C%C3%B6"
  })
  void userIdIsSentAsOnePathSegment(String userId, String segment) {
    client.activateUser(userId);

    assertThat(server.requestLines())
        .containsExactly("GET /user/partner/activate-user/" + segment + " HTTP/1.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", ".", ".."})
  void userIdThatIsNoSegmentIsRefusedBeforeAnyRequest(String userId) {
    assertThatIllegalArgumentException().isThrownBy(() -> client.activateUser(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.removeUser(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.ensureActive(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.ensureRemoved(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.async().activateUser(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.async().removeUser(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.async().ensureActive(userId));
    assertThatIllegalArgumentException().isThrownBy(() -> client.async().ensureRemoved(userId));
    assertThat(server.connections).hasValue(0);
  }

  @Test
  void registrationUrlUsesTheFormUrlOrElseTheBaseUrl() {
    var handshake = new Handshake("a&b", "private", Instant.EPOCH);
    var proxied = server.builder().formUrl("http://localhost:9000/tredict/").build();

    assertThat(client.registrationUrl(handshake))
        .hasToString(server.url() + "/registrieren/?registerCode=a%26b");
    assertThat(proxied.registrationUrl(handshake))
        .hasToString("http://localhost:9000/tredict/registrieren/?registerCode=a%26b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost:8480", "ftp://x", "http://a:hunter2@x", "http://x?a=b"})
  void unusableUrlIsRefusedWithoutQuotingIt(String url) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TredictClient.builder().baseUrl(url))
        .withMessageStartingWith("baseUrl")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void builderNamesWhatIsMissingOrWrong() {
    assertThatIllegalStateException()
        .isThrownBy(() -> TredictClient.builder().credentials("a", "b").build())
        .withMessageContaining("baseUrl");
    assertThatIllegalStateException()
        .isThrownBy(() -> TredictClient.builder().baseUrl(server.url()).build())
        .withMessageContaining("credentials");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().credentials("a:b", "c"))
        .withMessageContaining("clientId");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().credentials("a", ""))
        .withMessageContaining("clientSecret");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().timeout(Duration.ZERO))
        .withMessageContaining("timeout");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().maxRetries(-1))
        .withMessageContaining("maxRetries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().maxRetryWait(Duration.ofDays(25)))
        .withMessageContaining("maxRetryWait");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> server.builder().maxResponseBytes(0))
        .withMessageContaining("maxResponseBytes");
  }

  @Test
  void closedClientSendsNothing() {
    client.close();

    assertThatIllegalStateException().isThrownBy(() -> client.activateUser("u1"));
    assertThatIllegalStateException().isThrownBy(() -> client.async().activateUser("u1"));
    assertThat(server.connections).hasValue(0);
  }
}

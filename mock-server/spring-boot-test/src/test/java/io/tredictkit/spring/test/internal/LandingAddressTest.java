package io.tredictkit.spring.test.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.env.MockEnvironment;

class LandingAddressTest {
  @ParameterizedTest
  @CsvSource({
    "server.servlet.context-path=/shop, http://localhost/landing",
    "local.server.port=8080, http://localhost:8080/landing",
    "local.server.port=8080 server.servlet.context-path=/, http://localhost:8080/landing",
    "local.server.port=8080 server.servlet.context-path=/a/b/, http://localhost:8080/a/b/landing",
    "local.server.port=8080 spring.webflux.base-path=shop, http://localhost:8080/shop/landing",
    "local.server.port=8443 server.ssl.bundle=shop, https://localhost:8443/landing",
    "local.server.port=80 server.ssl.bundle=a server.ssl.enabled=false, http://localhost:80/landing"
  })
  void addressFollowsTheServersSettings(String properties, URI expected) {
    MockEnvironment settings = new MockEnvironment();
    for (String property : properties.split(" ", -1)) {
      String[] parts = property.split("=", 2);
      settings.setProperty(parts[0], parts[1]);
    }

    assertThat(LandingAddress.of("/landing", settings)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"landing", "''", "https://shop.example/landing", "/my landing"})
  void badPathIsRefusedByName(String path) {
    assertThatThrownBy(() -> LandingAddress.of(path, new MockEnvironment()))
        .hasMessageContainingAll("landingPath", path);
  }
}

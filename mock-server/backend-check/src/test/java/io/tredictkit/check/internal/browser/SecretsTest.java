package io.tredictkit.check.internal.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SecretsTest {
  private final Secrets secrets = new Secrets();

  @Test
  void noPartOfOverlappingSecretsIsLeft() {
    List.of("abcdef", "abcdefgh", "ghijkl", "short").forEach(secrets::add);

    assertThat(secrets.hide("1 abcdefghijkl 2 abcdefg short abcde"))
        .isEqualTo("1 *** 2 ***g short abcde");
  }

  @Test
  void secretAtTheCutIsHidden() {
    secrets.add("hunter22");

    assertThat(secrets.hide("x".repeat(296) + "hunter22 and more")).endsWith("x*** ...");
  }

  @Test
  @Timeout(10)
  void manySecretsCostNoTime() {
    IntStream.range(0, 100_000).forEach(i -> secrets.add("session" + i));

    assertThat(
            IntStream.range(0, 100_000)
                .mapToObj(i -> secrets.hide("/session" + i + "/"))
                .distinct())
        .containsExactly("/***/");
  }
}

package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.REMOVING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.TredictClient;
import java.nio.file.Path;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class H2StoreIT extends StoreContract {
  /** With the setting that makes a plain varchar ignore letter case. */
  @Override
  String newDatabase() {
    return Shop.inMemory() + ";IGNORECASE=TRUE;DB_CLOSE_DELAY=5";
  }

  @Test
  void cancellationOnAFileOutlastsAKillRightAfterIt(@TempDir Path temp) throws Exception {
    String url = "jdbc:h2:" + temp.resolve("shop");
    try (var before = new Shop(url)) {
      before.activate("ann", "a1");
    }
    String java = ProcessHandle.current().info().command().orElseThrow();

    Process killed =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                CancelAndDie.class.getName(),
                url)
            .redirectErrorStream(true)
            .start();

    String output = new String(killed.getInputStream().readAllBytes(), UTF_8);
    assertThat(killed.waitFor()).as(output).isEqualTo(137);
    try (var after = new Shop(url)) {
      assertThat(after.status("ann")).isEqualTo(REMOVING);
    }
  }

  /** It ends as by kill -9, with no shutdown hook. */
  static final class CancelAndDie {
    public static void main(String[] args) {
      TredictClient unused =
          TredictClient.builder().baseUrl("http://127.0.0.1:1").credentials("a", "b").build();
      JdbcConnectionPool pool = JdbcConnectionPool.create(args[0], "", "");
      TredictLinks.builder(unused, pool).build().cancel("ann");
      Runtime.getRuntime().halt(137);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PostgreSQL;DATABASE_TO_LOWER=TRUE", "MySQL", "MariaDB"})
  void compatibilityModeWorksToo(String mode) {
    try (var other = new Shop(Shop.inMemory() + ";MODE=" + mode)) {
      other.activate("ann", "a1");

      assertThat(TredictLinks.builder(other.client, other.pool).build().health().unsettled())
          .isZero();
    }
  }
}

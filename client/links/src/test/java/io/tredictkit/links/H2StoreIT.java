package io.tredictkit.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H2StoreIT extends StoreContract {
  /** With the setting that makes a plain varchar ignore letter case. */
  @Override
  String newDatabase() {
    return Shop.inMemory() + ";IGNORECASE=TRUE;DB_CLOSE_DELAY=5";
  }

  @ParameterizedTest
  @CsvSource({"'',1", ";WRITE_DELAY=0,0"})
  void fileThatCanLoseCommitsIsPointedOut(String setting, int warnings, @TempDir Path temp) {
    List<String> lines = new ArrayList<>();
    Logger log = Logger.getLogger("io.tredictkit.links");
    log.setFilter(line -> !lines.add(line.getMessage()));
    try {
      new Shop("jdbc:h2:" + temp.resolve("shop") + setting).close();
      new Shop(Shop.inMemory()).close();
    } finally {
      log.setFilter(null);
    }

    assertThat(lines).filteredOn(line -> line.contains("WRITE_DELAY=0")).hasSize(warnings);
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

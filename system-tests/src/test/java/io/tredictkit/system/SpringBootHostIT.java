package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The embedded mock beside another version of Spring Boot. A fresh JVM shows a first start. */
@OnlyInALongRun
class SpringBootHostIT {
  @ParameterizedTest
  @ValueSource(strings = {"before", "after"})
  void mockLeavesTheHostsPropertiesLoggingAndDriversAlone(String whenMockStarts) throws Exception {
    String host = HostApplication.class.getName();

    Ending end = Program.run(Kit.java("-cp", Kit.CLASS_PATH, host, whenMockStarts));

    assertThat(end.errors()).isEmpty();
    assertThat(end.output())
        .containsSubsequence(
            "<changed while running: [], after closing: []>",
            "found org.h2.Driver",
            "the host still logs",
            "served by Spring Boot 3.5.");
    assertThat(end.exitCode()).isZero();
  }
}

package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.sun.management.ThreadMXBean;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.Unit;
import okhttp3.OkHttpClient;
import okio.Buffer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Programs in a JVM of their own, with only the run-time libraries and set up by fromEnv(). */
class OwnJvmTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();

  @Test
  void jvmExitsWhenMainReturnsAfterAsyncCalls() throws Exception {
    server.first(Reply.ACTIVE);

    assertThat(run(ForgetsToClose.class))
        .isEqualTo("2 athletes; threads that hold the JVM: [main]");
  }

  @Test
  @EnabledIfSystemProperty(named = "long", matches = "true")
  void eventListOf100000AthletesCostsTenTimesThatOf10000() throws Exception {
    server.first(athletes(10_000), athletes(10_000), athletes(100_000));

    String[] printed = run(ReadsThreeLists.class).split("\\s", -1);

    assertThat(printed).hasSize(6);
    assertThat(printed[4]).isEqualTo("100000");
    assertThat(Long.parseLong(printed[5])).isLessThan(11 * Long.parseLong(printed[3]));
  }

  @Test
  @EnabledIfSystemProperty(named = "long", matches = "true")
  void sixteenCallsNeedTheMemoryOfOneEventList() throws Exception {
    Reply list = athletes(100_000);
    Stream.generate(() -> list).limit(16).forEach(server::first);

    assertThat(run(AsksForSixteenAtOnce.class)).isEqualTo("[false]");
    assertThat(server.requests.size()).isLessThanOrEqualTo(3);
  }

  static final class AsksForSixteenAtOnce {
    public static void main(String[] args) {
      var async = TredictClient.builder().fromEnv().build().async();
      var calls = IntStream.range(0, 16).mapToObj("u%08d"::formatted).map(async::ensureActive);
      System.out.println(calls.toList().stream().map(call -> call.join()).distinct().toList());
    }
  }

  static final class ForgetsToClose {
    public static void main(String[] args) {
      var async = TredictClient.builder().fromEnv().timeout(Duration.ofDays(1)).build().async();
      int athletes = async.eventList().join().users().size();
      var unused = async.removeUser("never-answered");
      var holding = Thread.getAllStackTraces().keySet().stream().filter(t -> !t.isDaemon());
      System.out.printf(
          "%d athletes; threads that hold the JVM: %s",
          athletes, holding.map(Thread::getName).toList());
    }
  }

  /** Prints how many athletes each list bills, and the bytes allocated for it. */
  static final class ReadsThreeLists {
    public static void main(String[] args) {
      var meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      try (var client = TredictClient.builder().fromEnv().build()) {
        for (int list = 0; list < 3; list++) {
          long before = meter.getCurrentThreadAllocatedBytes();
          var billed = client.eventList().monthsBilled(YearMonth.of(2024, 3), ZoneOffset.UTC);
          System.out.println(
              billed.size() + " " + (meter.getCurrentThreadAllocatedBytes() - before));
        }
      }
    }
  }

  /** With three months each, which makes 23 MB for 100,000. */
  private static Reply athletes(int count) {
    String entry =
        """
        "u%08d":{"activationDates":["2024-01-15T10:00:00.000Z"],"assignments":[\
        {"months":1,"assignedAt":"2024-01-15T10:00:00.000Z"},\
        {"months":1,"assignedAt":"2024-02-15T10:00:00.000Z"},\
        {"months":1,"assignedAt":"2024-03-15T10:00:00.000Z"}]}""";
    return Reply.of(
        200, IntStream.range(0, count).mapToObj(entry::formatted).collect(joining(",", "{", "}")));
  }

  private String run(Class<?> main) throws Exception {
    String classPath =
        Stream.of(
                main, TredictClient.class, OkHttpClient.class, Buffer.class, Unit.class, Gson.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
            .map(location -> Path.of(URI.create(location)).toString())
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command = new ProcessBuilder(java, "-Xmx128m", "-cp", classPath, main.getName());
    command.environment().put("TREDICT_BASE_URL", server.url());
    command.environment().put("TREDICT_CLIENT_ID", "acme");
    command.environment().put("TREDICT_CLIENT_SECRET", ScriptedServer.SECRET);
    Process process = command.start();
    try {
      int exitCode = process.waitFor();
      assertThat(exitCode).as(new String(process.getErrorStream().readAllBytes(), UTF_8)).isZero();
      return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    } finally {
      process.destroy();
    }
  }
}

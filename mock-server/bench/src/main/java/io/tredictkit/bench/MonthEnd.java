package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Whole runs of {@code tredict reconcile}, for a list and for one ten times as long. */
final class MonthEnd {
  /** One athlete in so many has left. */
  private static final int LEAVES = 10;

  private enum Way {
    SERVICE("`reconcile`, asking the mock"),
    EXPORT("`reconcile --events`"),
    WORKBOOK("`reconcile --events`, with a workbook"),
    PLAIN("A plain program on Gson, from the export");

    final String label;

    Way(String label) {
      this.label = label;
    }
  }

  private final Http mock;
  private final int athletes;
  private final String clientId;
  private final Path list;
  private final Path paying;
  private final Path workbook;
  private final Path output = Checkout.TARGET.resolve("month-end-output.json");
  private final Samples millis = new Samples();
  private final Samples megabytes = new Samples();

  private MonthEnd(Http mock, int athletes) {
    this.mock = mock;
    this.athletes = athletes;
    this.clientId = "month-end-" + athletes;
    this.list = Checkout.TARGET.resolve(clientId + ".json");
    this.paying = Checkout.TARGET.resolve(clientId + ".csv");
    this.workbook = Checkout.TARGET.resolve(clientId + ".xlsx");
  }

  static void measure(Plan plan) throws IOException {
    Table table =
        new Table(
            "Month end", "Few, ms", "Many, ms", "Many ÷ few", "Many ÷ plain", "Many, resident MB");
    try (Server server = new Server(Contender.JAR)) {
      int athletes = 10 * plan.batch();
      new MonthEnd(server.http, athletes).prepare();
      new MonthEnd(server.http, 10 * athletes).prepare();
      Map<Way, List<MonthEnd>> runs = new EnumMap<>(Way.class);
      for (Way way : Way.values()) {
        runs.put(
            way,
            List.of(new MonthEnd(server.http, athletes), new MonthEnd(server.http, 10 * athletes)));
      }
      for (int i = 0; i < plan.starts(); i++) {
        for (Map.Entry<Way, List<MonthEnd>> entry : runs.entrySet()) {
          for (MonthEnd size : entry.getValue()) {
            size.run(entry.getKey());
          }
        }
      }
      MonthEnd plain = requireNonNull(runs.get(Way.PLAIN)).get(1);
      runs.forEach(
          (way, sizes) -> {
            MonthEnd few = sizes.get(0);
            MonthEnd many = sizes.get(1);
            table.row(
                way.label,
                few.millis.withRange(),
                many.millis.withRange(),
                many.millis.timesOf(few.millis),
                many.millis.timesOf(plain.millis),
                many.megabytes.withRange());
          });
    }
  }

  /** The peer. It finds those who are active and not paying, and checks no bill and no input. */
  public static void main(String[] args) throws IOException {
    Set<String> payers = new HashSet<>();
    Files.readAllLines(Path.of(args[1])).forEach(line -> payers.add(line.split(",", -1)[1]));
    try (Reader export = Files.newBufferedReader(Path.of(args[0]))) {
      List<String> leavers =
          JsonParser.parseReader(export).getAsJsonObject().entrySet().stream()
              .filter(athlete -> !athlete.getValue().getAsJsonObject().has("removalDates"))
              .map(Map.Entry::getKey)
              .filter(userId -> !payers.contains(userId))
              .toList();
      System.out.println(new Gson().toJson(Map.of("activeNotPaying", leavers)));
    }
  }

  /** Writes the export and the file of those who pay, and gives the mock the same list. */
  private void prepare() throws IOException {
    Map<String, UserEvents> users = new LinkedHashMap<>();
    var table = new StringBuilder("name,userId,email,plan\n");
    for (int n = 0; n < athletes; n++) {
      String userId = Batch.userId(n);
      OffsetDateTime start = OffsetDateTime.parse("2024-01-01T00:00:00Z").plusSeconds(23L * n);
      List<Assignment> bills =
          IntStream.range(0, 12)
              .mapToObj(month -> new Assignment(1, start.plusMonths(month).toInstant()))
              .toList();
      users.put(userId, new UserEvents(List.of(start.toInstant()), List.of(), bills));
      if (n % LEAVES != 0) {
        table.append(Table.format("Customer %d,%s,c%d@example.com,Marathon\n", n, userId, n));
      }
    }
    String json = new EventList(users).toJson();
    Files.writeString(list, json);
    Files.writeString(paying, table);
    saveAsAWorkbook(table.toString().lines().toList());
    new Partner(mock, clientId).create(0);
    mock.post("/_mock/partners/" + clientId + "/event-list", json, HttpURLConnection.HTTP_CREATED);
  }

  private void saveAsAWorkbook(List<String> lines) throws IOException {
    try (OutputStream out = Files.newOutputStream(workbook);
        var book = new Workbook(out, "bench", "1.0")) {
      Worksheet sheet = book.newWorksheet("Paying");
      for (int row = 0; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(",", -1);
        for (int column = 0; column < cells.length; column++) {
          sheet.value(row, column, cells[column]);
        }
      }
    }
  }

  private void run(Way way) throws IOException {
    var command =
        new ProcessBuilder(command(way))
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("TREDICT_BASE_URL", mock.url(""));
    command.environment().put("TREDICT_CLIENT_ID", clientId);
    command.environment().put("TREDICT_CLIENT_SECRET", Http.SECRET);
    millis.time(() -> megabytes.add(peakBytes(command.start()) / 1e6));

    JsonElement result = JsonParser.parseString(Files.readString(output));
    if (!result.isJsonObject()
        || result.getAsJsonObject().getAsJsonArray("activeNotPaying").size() != athletes / LEAVES) {
      throw new IOException("a wrong result from " + String.join(" ", command.command()));
    }
  }

  private List<String> command(Way way) {
    String script = Checkout.COMMAND_SCRIPT.toString();
    return switch (way) {
      case SERVICE -> List.of(script, "reconcile", "--format=json", "--paying=" + paying);
      case EXPORT ->
          List.of(script, "reconcile", "--format=json", "--paying=" + paying, "--events=" + list);
      case WORKBOOK ->
          List.of(script, "reconcile", "--format=json", "--paying=" + workbook, "--events=" + list);
      case PLAIN ->
          List.of(
              Checkout.tool("java"),
              "-cp",
              System.getProperty("java.class.path"),
              MonthEnd.class.getName(),
              list.toString(),
              paying.toString());
    };
  }

  /** Waits for the end. Linux keeps the peak, but only while the process lives. */
  private static long peakBytes(Process process) throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    Pattern peak = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    long kibibytes = 0;
    while (process.isAlive()) {
      try {
        Matcher found = peak.matcher(Files.readString(status));
        kibibytes = found.find() ? Long.parseLong(found.group(1)) : kibibytes;
      } catch (IOException justEnded) {
        // The last reading stands.
      }
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
    if (kibibytes == 0) {
      throw new IOException("month-end reads the memory from /proc, and so needs Linux");
    }
    return 1024 * kibibytes;
  }
}

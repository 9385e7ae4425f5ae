package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of the command in this JVM, so without the service. */
record Run(int exitCode, String output, String errors) {
  static Run of(Object... arguments) {
    var out = new ByteArrayOutputStream();
    var errors = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            new Terminal(out, new PrintStream(errors, true, UTF_8)),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(exitCode, out.toString(UTF_8), errors.toString(UTF_8));
  }

  /** An event list in which these athletes are active. */
  static Path activeList(Path folder, String... userIds) throws IOException {
    Map<String, UserEvents> users = new LinkedHashMap<>();
    Instant start = Instant.parse("2025-01-15T10:00:00Z");
    for (String userId : userIds) {
      users.put(
          userId, new UserEvents(List.of(start), List.of(), List.of(new Assignment(1, start))));
    }
    return Files.writeString(folder.resolve("list.json"), new EventList(users).toJson());
  }

  JsonObject json() {
    assertThat(output).as(errors).isNotEmpty();
    return JsonParser.parseString(output).getAsJsonObject();
  }

  List<String> ids(String key) {
    return json().getAsJsonArray(key).asList().stream().map(JsonElement::getAsString).toList();
  }

  void assertRefused(String... causes) {
    assertThat(exitCode).as(output + errors).isEqualTo(2);
    assertThat(output).isEmpty();
    assertThat(errors).contains(causes);
  }
}

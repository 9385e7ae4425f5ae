package io.tredictkit.check.internal.browser.tab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A whole answer, with its body unzipped. */
@SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
public record Answer(int status, List<Map.Entry<String, String>> headers, byte[] body) {
  /** One that the check gives in a server's place. */
  public static Answer standIn(String type, String body) {
    return new Answer(200, List.of(Map.entry("Content-Type", type)), body.getBytes(UTF_8));
  }

  public Stream<String> header(String name) {
    return headers.stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue);
  }

  public String text() {
    return new String(body, UTF_8);
  }
}

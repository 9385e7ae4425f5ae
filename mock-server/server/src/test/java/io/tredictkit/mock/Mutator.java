package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;

/** Damages valid input in small ways, which gets further into a parser than noise does. */
final class Mutator {
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\r\n",
          "\t",
          "\0",
          "\"",
          "'",
          "\\",
          "\\u",
          "\\ud800",
          "\\U7fffffff",
          "%",
          "%zz",
          "%00",
          "%ff",
          "&",
          "=",
          "+",
          "-",
          ".",
          ",",
          ":",
          ": ",
          "{",
          "}",
          "[",
          "]",
          "{}",
          "[]",
          "null",
          "true",
          "~",
          "#",
          "!",
          "!!",
          "*a",
          "&a ",
          "<<: ",
          "- ",
          "? ",
          "|",
          ">",
          "---",
          "0",
          "-1",
          "1e999",
          "2147483648",
          "99999999999999999999",
          "P",
          "T",
          "Z",
          "Y",
          "M",
          "W",
          "d",
          "ö",
          "🏃",
          "\u2028",
          "\ufeff",
          "x".repeat(300));

  private final Random random;

  Mutator(long seed) {
    random = new Random(seed);
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  byte[] bytes(String valid) {
    // One character for each byte, so that a change can fall inside a character.
    var text = new StringBuilder(new String(valid.getBytes(UTF_8), ISO_8859_1));
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 2 : 12));
      String replacement =
          switch (random.nextInt(6)) {
            case 0 -> Character.toString(random.nextInt(256));
            case 1 -> text.substring(from, to).repeat(3);
            default -> new String(pick(PIECES).getBytes(UTF_8), ISO_8859_1);
          };
      text.replace(from, to, replacement);
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  String text(String valid) {
    return new String(bytes(valid), UTF_8);
  }
}

package io.tredictkit.contracts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The code on a page of the docs. */
final class DocPage {
  private DocPage() {}

  static List<String> blocks(Path page, String language) {
    try {
      return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

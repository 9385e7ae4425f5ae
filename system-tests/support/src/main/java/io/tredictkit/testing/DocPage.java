package io.tredictkit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The code on a page of the docs. */
public final class DocPage {
  public static final String MOCK_URL = "http://127.0.0.1:8480";

  private DocPage() {}

  /** Lets commands that are meant for the checkout's root run, and write their files, elsewhere. */
  public static String anywhere(String commands) {
    String root = "'" + Kit.ROOT.toString().replace("'", "'\\''") + "'";
    return commands.replaceAll(
        "(?<![^\\s@])(client|contract-tests|examples/month-end|mock-server)/",
        Matcher.quoteReplacement(root) + "/$0");
  }

  /** The one "bash" block on a page that holds the given text. */
  public static String command(String page, String text) {
    var found = blocks(Kit.ROOT.resolve(page), "bash").stream().filter(b -> b.contains(text));
    return assertThat(found).as(text + " in " + page).singleElement().actual();
  }

  /** A command that starts the mock, made to run in {@code folder} and on a free port. */
  public static ProcessBuilder mock(String command, Path folder) {
    Kit.need("bash");
    String line = anywhere(command.strip()) + " --port 0 --quiet";
    return new ProcessBuilder("bash", "-c", line).directory(folder.toFile());
  }

  public static List<String> blocks(Path page, String language) {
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

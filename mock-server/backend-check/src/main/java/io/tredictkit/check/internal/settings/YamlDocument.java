package io.tredictkit.check.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.ComposerException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** The tree of a YAML file. JSON is YAML too. */
final class YamlDocument {
  private static final int LARGEST = 1024 * 1024;
  private static final LoadSettings SETTINGS = LoadSettings.builder().build();

  private YamlDocument() {}

  static Node read(Path file) {
    byte[] bytes = bytesOf(file);
    try {
      refuseTags(file, bytes);
      Iterable<Node> all =
          new Compose(SETTINGS).composeAllFromInputStream(new ByteArrayInputStream(bytes));
      List<Node> documents =
          StreamSupport.stream(all.spliterator(), false).filter(node -> !isEmpty(node)).toList();
      if (documents.size() != 1) {
        throw new CannotRun(file + (documents.isEmpty() ? " is empty" : " has several documents"));
      }
      return documents.get(0);
    } catch (MarkedYamlEngineException e) {
      // The composer's own message would quote the alias, which may be a password.
      String problem = e instanceof ComposerException ? "an alias has no anchor" : e.getProblem();
      throw new CannotRun(
          place(file, e.getProblemMark())
              + "this is not valid YAML: "
              + problem
              + "; "
              + likelyCause(new String(bytes, UTF_8)));
    } catch (YamlEngineException e) {
      boolean notText =
          e instanceof ReaderException || e.getCause() instanceof CharacterCodingException;
      throw new CannotRun(
          file + (notText ? " is not plain UTF-8 text" : " is not valid YAML: " + e.getMessage()));
    } catch (StackOverflowError e) {
      throw new CannotRun(file + " is nested too deeply");
    }
  }

  static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && scalar.getValue().matches("|~|null");
  }

  /** The start of a message. */
  static String place(Path file, Optional<Mark> mark) {
    return file + ", line " + (mark.map(Mark::getLine).orElse(0) + 1) + ": ";
  }

  private static byte[] bytesOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new CannotRun(file + " is larger than the limit of 1 MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw new CannotRun("cannot read " + file + ": " + Text.cause(e));
    }
  }

  private static String likelyCause(String text) {
    if (text.contains(":\u00a0") || text.contains("\n\u00a0")) {
      return "the file has no-break spaces where YAML needs plain ones";
    }
    return text.lines().anyMatch(line -> line.strip().matches("/[/*].*"))
        ? "a comment starts with #"
        : "indent with spaces, and put text with {customer} or another special character in quotes";
  }

  /** The tree would silently lose the start of a password such as "! and more". */
  private static void refuseTags(Path file, byte[] bytes) {
    for (Event event : new Parse(SETTINGS).parseInputStream(new ByteArrayInputStream(bytes))) {
      if (event instanceof ScalarEvent text && text.getTag().isPresent()) {
        throw new CannotRun(
            place(file, text.getStartMark())
                + "tags are not supported; put text that starts with ! in quotes");
      }
    }
  }
}

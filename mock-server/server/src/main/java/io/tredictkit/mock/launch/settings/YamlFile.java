package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.control.StrictReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.comments.CommentLine;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.ComposerException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * Has SnakeYAML compose a file, and prints its tree as JSON with each value on its own line still,
 * so that one reader serves both formats. Jackson's YAML module does not serve: it cannot merge a
 * list of aliases, let a key override a merged one, or anchor more than 9,999 tokens. Spring's
 * loader makes a number of the secret 0123.
 */
final class YamlFile extends Composer {
  private static final String NO_ANCHOR =
      "no anchor before this has the alias's name; put text with a * in quotes";
  private static final String TOO_DEEP =
      "this is nested deeper than the limit of " + StrictReader.DEEPEST;
  private static final Pattern NULL = Pattern.compile("~|null|Null|NULL");
  private static final Pattern PLAIN_TAG =
      Pattern.compile("tag:yaml\\.org,2002:(str|int|bool|null|merge|timestamp|map|seq)");
  private static final LoadSettings SETTINGS =
      LoadSettings.builder()
          .setSchema(new TextSchema())
          .setCodePointLimit(StrictReader.LARGEST)
          .setMaxAliasesForCollections(Integer.MAX_VALUE)
          .setAllowNonScalarKeys(true)
          // The scanner copies a long line again for each buffer that it spans.
          .setBufferSize(256 * 1024)
          .build();

  private final Path file;
  private final StringBuilder json = new StringBuilder();
  private long room;
  private int line = 1;

  private YamlFile(Path file, String yaml) {
    super(SETTINGS, new ParserImpl(SETTINGS, new StreamReader(SETTINGS, yaml)));
    this.file = file;
    // The file itself with its quotes added, and 16 MiB more for what aliases repeat.
    room = 4L * yaml.length() + StrictReader.LARGEST;
  }

  static String asJson(Path file, String yaml) {
    YamlFile documents = new YamlFile(file, yaml);
    try {
      documents.forEachRemaining(documents::printDocument);
      return documents.json.toString();
    } catch (MarkedYamlEngineException e) {
      int line = lineOf(e.getProblemMark());
      int start = e.getContextMark().isEmpty() ? line : lineOf(e.getContextMark());
      // Text from a web page has these, and nobody can see them in an editor.
      boolean noBreak = yaml.contains(":\u00a0") || yaml.contains("\n\u00a0");
      // The composer's own message would quote the alias, which may be a secret.
      throw TextFile.mistake(
          file,
          line,
          e instanceof ComposerException
              ? NO_ANCHOR
              : "this is not valid YAML: "
                  + e.getProblem()
                  + (start == line ? "" : ", in what starts on line " + start)
                  + (noBreak ? "; the file has no-break spaces where YAML needs plain ones" : ""));
    } catch (ReaderException e) {
      throw TextFile.mistake(
          file,
          TextFile.lineAfter(yaml.substring(0, yaml.indexOf(e.getCodePoint()))),
          String.format(Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new Mistake(file + " is not valid YAML: " + e.getMessage());
    } catch (StackOverflowError e) {
      // The composer has no limit of its own.
      throw TextFile.mistake(file, lineOf(documents.parser.peekEvent().getStartMark()), TOO_DEEP);
    }
  }

  /** Keeps what is needed of each text, since a large file has a million. */
  @Override
  protected Node composeScalarNode(Optional<Anchor> anchor, List<CommentLine> comments) {
    var event = (ScalarEvent) parser.peekEvent();
    Node whole = super.composeScalarNode(anchor, comments);
    // The library would drop a lone !, which may be the start of a secret.
    whole.setTag(event.getTag().map(Tag::new).orElse(whole.getTag()));
    return anchor.isPresent()
        ? whole
        : new ScalarNode(
            whole.getTag(),
            true,
            event.getValue().intern(),
            event.getScalarStyle(),
            event.getStartMark(),
            Optional.empty());
  }

  /** The library would merge an object into itself for ever, and others any number of times. */
  @Override
  protected MappingNode asMappingNode(Node merged) {
    if (!(merged instanceof MappingNode object) || merged.getAnchor().isEmpty()) {
      throw mistake(merged, "<< needs the alias of an object, or a list of them");
    }
    requireRoom(merged, object.getValue().size());
    return object;
  }

  private void printDocument(Node root) {
    if (!isEmpty(root)) {
      if (!json.isEmpty()) {
        throw mistake(root, "a second YAML document starts here; keep all partners in one");
      }
      print(root, 1);
    }
  }

  /** Lists and objects end in a comma, which the config file's parser allows. */
  private void print(Node node, int depth) {
    if (!PLAIN_TAG.matcher(node.getTag().getValue()).matches()) {
      throw mistake(node, "tags are not supported; put text that starts with ! in quotes");
    }
    if (node instanceof ScalarNode scalar) {
      append(node, node.getTag().equals(Tag.NULL) ? "null" : quoted(scalar));
    } else if (depth > StrictReader.DEEPEST) {
      throw mistake(node, TOO_DEEP);
    } else if (node instanceof SequenceNode list) {
      append(node, "[");
      for (Node item : list.getValue()) {
        if (isEmpty(item)) {
          throw mistake(item, "this item of the list is empty");
        }
        print(item, depth + 1);
        json.append(',');
      }
      json.append(']');
    } else {
      append(node, "{");
      for (NodeTuple entry : ((MappingNode) node).getValue()) {
        if (!(entry.getKeyNode() instanceof ScalarNode key)) {
          throw mistake(entry.getKeyNode(), "a key must be text");
        }
        append(key, quoted(key) + ":");
        print(entry.getValueNode(), depth + 1);
        json.append(',');
      }
      json.append('}');
    }
  }

  private void append(Node node, String text) {
    requireRoom(node, text.length());
    for (; line < lineOf(node.getStartMark()); line++) {
      json.append('\n');
    }
    json.append(text);
  }

  private void requireRoom(Node node, int characters) {
    room -= characters;
    if (node.isRecursive() || room < 0) {
      throw mistake(
          node, room < 0 ? "the aliases expand to more than the limit of 16 MiB" : NO_ANCHOR);
    }
  }

  private Mistake mistake(Node node, String message) {
    return TextFile.mistake(file, lineOf(node.getStartMark()), message);
  }

  private static String quoted(ScalarNode text) {
    return '"'
        + new String(JsonStringEncoder.getInstance().quoteAsCharArray(text.getValue()))
        + '"';
  }

  private static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  private static int lineOf(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  /** Every scalar is text as it was typed, where YAML itself would make a number of 0123. */
  private static final class TextSchema extends FailsafeSchema {
    @Override
    public ScalarResolver getScalarResolver() {
      return (text, plain) ->
          plain && text.equals("<<")
              ? Tag.MERGE
              : plain && NULL.matcher(text).matches() ? Tag.NULL : Tag.STR;
    }
  }
}

package io.tredictkit.check.internal.settings;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Reads settings and steps from a YAML or JSON file. Every value is the text that was typed. It
 * reads SnakeYAML's nodes, since objects that a library has bound no longer know their lines.
 */
final class ConfigFile {
  private static final String ACTIONS = "open, fill, press, post or run";
  private static final int MOST_ITEMS = 100;
  private static final int MOST_BYTES = 1024 * 1024;
  private static final String ADVICE =
      "; indent with plain spaces (no tabs or no-break spaces), start a comment with #,"
          + " and put text with {customer} or another special character in quotes";

  /** The end of those of the library's messages that quote the file, and so perhaps a password. */
  private static final String QUOTED =
      "(?s)(?<=undefined alias|tag handle|escape character).*|, but found.*";

  private final Path file;
  private final Path folder;
  private final Map<Node, Integer> usesOfAnchoredTexts = new LinkedHashMap<>();

  private ConfigFile(Path file) {
    this.file = file;
    this.folder = requireNonNullElse(file.getParent(), Path.of(""));
  }

  static void read(Path file, Choices choices) {
    var config = new ConfigFile(file);
    config.settings(config.document(), choices);
    config.refuseUnusedAnchors();
  }

  private Node document() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new CannotRun(file + " is larger than the limit of 1 MiB");
      }
      Iterable<Node> all =
          new Compose(LoadSettings.builder().build())
              .composeAllFromInputStream(new ByteArrayInputStream(bytes));
      List<Node> documents =
          StreamSupport.stream(all.spliterator(), false).filter(node -> !isEmpty(node)).toList();
      if (documents.size() != 1) {
        throw new CannotRun(file + (documents.isEmpty() ? " is empty" : " has several documents"));
      }
      return documents.get(0);
    } catch (IOException e) {
      throw new CannotRun("cannot read " + file + ": " + Text.cause(e));
    } catch (MarkedYamlEngineException e) {
      String problem = e.getProblem().replaceFirst(QUOTED, "");
      throw new CannotRun(
          place(e.getProblemMark()) + "this is not valid YAML: " + problem + ADVICE);
    } catch (YamlEngineException | IllegalArgumentException e) {
      boolean notText =
          e instanceof ReaderException || e.getCause() instanceof CharacterCodingException;
      throw new CannotRun(
          file + (notText ? " is not plain UTF-8 text" : " is not valid YAML: " + e.getMessage()));
    } catch (StackOverflowError e) {
      throw new CannotRun(file + " is nested too deeply");
    }
  }

  /** YAML reads a password such as {@code &so on} as "on", with an anchor. */
  private void refuseUnusedAnchors() {
    usesOfAnchoredTexts.forEach(
        (node, uses) -> {
          if (uses == 1) {
            throw mistake(node, "no alias uses this anchor; put text that starts with & in quotes");
          }
        });
  }

  private void settings(Node root, Choices choices) {
    Set<Setting> seen = EnumSet.noneOf(Setting.class);
    for (NodeTuple entry :
        entries(root, "the file must have keys such as connect and landingUrl")) {
      String key = text(entry.getKeyNode(), "a key");
      Setting setting = Setting.ofKey(key).orElseThrow(() -> unknown(entry.getKeyNode(), key));
      if (!seen.add(setting)) {
        throw mistake(entry.getKeyNode(), key + " is given twice");
      }
      Node value = entry.getValueNode();
      if (setting.takesSteps()) {
        choices.offer(setting, items(value).stream().map(step -> step(step, key)).toList());
      } else if (setting.takesList()) {
        choices.offer(setting, given(value, key, String.join(",", texts(value, key))));
      } else {
        choices.offer(setting, given(value, key, text(value, key)));
      }
    }
  }

  private Step step(Node node, String key) {
    if (node instanceof ScalarNode) {
      return given(node, key, text(node, key)).request("GET");
    }
    List<NodeTuple> entries = entries(node, "a step must be one of " + ACTIONS);
    if (entries.size() != 1) {
      throw mistake(node, "a step has exactly one of " + ACTIONS + "; start each with a dash");
    }
    String action = text(entries.get(0).getKeyNode(), "a key").toLowerCase(Locale.ROOT);
    Node value = entries.get(0).getValueNode();
    return switch (action) {
      case "open" -> given(value, action, text(value, action)).request("GET");
      case "post" -> given(value, action, text(value, action)).request("POST");
      case "press" -> new Step.Press(text(value, action));
      case "fill" -> fill(value);
      case "run" -> run(value);
      default -> throw mistake(node, "\"" + action + "\" is no step; there are " + ACTIONS);
    };
  }

  private Step fill(Node node) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (NodeTuple entry : entries(node, "fill must be like {email: me@example.com}")) {
      String field = text(entry.getKeyNode(), "a field's name");
      if (fields.put(field, text(entry.getValueNode(), field)) != null) {
        throw mistake(entry.getKeyNode(), field + " is given twice");
      }
    }
    return new Step.Fill(fields);
  }

  private Step run(Node node) {
    if (!(node instanceof SequenceNode list) || list.getValue().isEmpty()) {
      throw mistake(node, "run must be a list, like [./token.sh, \"{customer}\"]");
    }
    return new Step.Run(texts(node, "run"), folder.toAbsolutePath());
  }

  private String text(Node node, String what) {
    if (isEmpty(node)) {
      throw mistake(node, what + " has no value; put text that starts with !, # or & in quotes");
    }
    // The tree keeps no trace of a lone !, except that the node starts there.
    Mark start = node.getStartMark().orElseThrow();
    if (!node.isResolved() || start.getBuffer()[start.getPointer()] == '!') {
      throw mistake(node, "tags are not supported; put text that starts with ! in quotes");
    }
    if (node.getAnchor().isPresent()) {
      usesOfAnchoredTexts.merge(node, 1, Integer::sum);
    }
    // Without quotes, YAML reads {customer} as an object with one key.
    if (node instanceof MappingNode object
        && object.getValue().size() == 1
        && object.getValue().get(0).getKeyNode() instanceof ScalarNode key
        && key.getValue().equals("customer")
        && isEmpty(object.getValue().get(0).getValueNode())) {
      return Step.CUSTOMER;
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw mistake(node, what + " must be text; put text that starts with [ or { in quotes");
    }
    return scalar.getValue();
  }

  private List<String> texts(Node node, String what) {
    return items(node).stream().map(item -> text(item, what)).toList();
  }

  /** One item needs no list around it. */
  private List<Node> items(Node node) {
    return limited(node, node instanceof SequenceNode list ? list.getValue() : List.of(node));
  }

  private List<NodeTuple> entries(Node node, String otherwise) {
    if (!(node instanceof MappingNode object)) {
      throw mistake(node, otherwise);
    }
    return limited(node, object.getValue());
  }

  private <T> List<T> limited(Node node, List<T> items) {
    if (items.size() > MOST_ITEMS) {
      throw mistake(node, "this has more than the limit of " + MOST_ITEMS + " items");
    }
    return items;
  }

  private Given given(Node node, String key, String text) {
    return new Given(text, place(node.getStartMark()) + key, folder);
  }

  private CannotRun unknown(Node node, String key) {
    String keys = Stream.of(Setting.values()).map(Setting::key).collect(Collectors.joining(", "));
    return mistake(node, "\"" + key + "\" is no setting; there are " + keys);
  }

  private CannotRun mistake(Node node, String complaint) {
    return new CannotRun(place(node.getStartMark()) + complaint);
  }

  private String place(Optional<Mark> mark) {
    return file + ", line " + (mark.map(Mark::getLine).orElse(0) + 1) + ": ";
  }

  private static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && scalar.getValue().matches("|~|null");
  }
}

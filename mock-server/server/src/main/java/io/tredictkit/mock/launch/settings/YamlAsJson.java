package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.control.StrictReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * Rewrites YAML as JSON with everything on its own line still, so that one reader serves both.
 * Every scalar becomes text as it was typed, where YAML itself would make a number of 0123.
 *
 * <p>It works on the parser's events. The library's tree has no limit on its depth, and takes many
 * times the file's size in memory.
 */
final class YamlAsJson {
  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");
  private static final Pattern PLAIN_TAG =
      Pattern.compile("tag:yaml\\.org,2002:(str|int|bool|timestamp|map|seq)");

  /** Where a value stands in the JSON and, for an object, each of its entries' values. */
  private record Span(int start, int end, @Nullable Map<String, Span> entries) {}

  private final Path file;
  private final Iterator<Event> events;
  private final StringBuilder json = new StringBuilder();
  private final Map<String, Span> anchors = new HashMap<>();
  private int line = 1;
  private long copied;

  private YamlAsJson(Path file, String yaml) {
    this.file = file;
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(StrictReader.LARGEST)
            // The scanner copies a long line again for each buffer that it spans.
            .setBufferSize(256 * 1024)
            .build();
    events = new Parse(settings).parseString(yaml).iterator();
  }

  static String convert(Path file, String yaml) {
    YamlAsJson converter = new YamlAsJson(file, yaml);
    try {
      return converter.documents();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(YamlAsJson::lineOf).orElse(converter.line);
      int start = e.getContextMark().map(YamlAsJson::lineOf).orElse(line);
      // Text from a web page has these, and nobody can see them in an editor.
      boolean noBreak = yaml.contains(":\u00a0") || yaml.contains("\n\u00a0");
      throw TextFile.mistake(
          file,
          line,
          "this is not valid YAML: "
              + e.getProblem()
              + (start == line ? "" : ", in what starts on line " + start)
              + (noBreak ? "; the file has no-break spaces where YAML needs plain ones" : ""));
    } catch (ReaderException e) {
      throw TextFile.mistake(
          file,
          TextFile.lineAt(yaml, yaml.indexOf(e.getCodePoint())),
          "YAML does not allow the character U+%04X".formatted(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw converter.mistake("this is not valid YAML: " + e.getMessage());
    }
  }

  private String documents() {
    boolean found = false;
    while (events.hasNext()) {
      if (next() instanceof NodeEvent root && !isEmpty(root)) {
        if (found) {
          throw mistake("a second YAML document starts here; keep all partners in one");
        }
        found = true;
        value(root, 1);
      }
    }
    return json.toString();
  }

  private Span value(Event event, int depth) {
    int start = json.length();
    Map<String, Span> entries = null;
    if (event instanceof AliasEvent alias) {
      return copy(anchored(alias));
    } else if (event instanceof ScalarEvent scalar) {
      requirePlain(scalar.getTag());
      if (scalar.isPlain() && scalar.getTag().isEmpty() && NULLS.contains(scalar.getValue())) {
        json.append("null");
      } else {
        quote(scalar.getValue());
      }
    } else {
      requirePlain(((CollectionStartEvent) event).getTag());
      if (depth > StrictReader.DEEPEST) {
        throw mistake("this is nested deeper than the limit of " + StrictReader.DEEPEST);
      }
      if (event.getEventId() == Event.ID.MappingStart) {
        entries = object(depth);
      } else {
        list(depth);
      }
    }
    Span span = new Span(start, json.length(), entries);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), span));
    return span;
  }

  /** Lists and objects end in a comma, which the config file's parser allows. */
  private void list(int depth) {
    json.append('[');
    for (Event item = next(); !(item instanceof CollectionEndEvent); item = next()) {
      if (isEmpty(item)) {
        throw mistake("this item of the list is empty");
      }
      value(item, depth + 1);
      json.append(',');
    }
    json.append(']');
  }

  private Map<String, Span> object(int depth) {
    Map<String, Span> entries = new LinkedHashMap<>();
    Map<String, Span> merged = new LinkedHashMap<>();
    json.append('{');
    for (Event event = next(); !(event instanceof CollectionEndEvent); event = next()) {
      if (!(event instanceof ScalarEvent key)) {
        throw mistake("a key must be text");
      }
      if (key.isPlain() && key.getValue().equals("<<")) {
        merge(next(), merged);
      } else {
        entry(key.getValue(), () -> value(next(), depth + 1), entries);
      }
    }
    merged.keySet().removeAll(entries.keySet());
    merged.forEach((key, span) -> entry(key, () -> copy(span), entries));
    json.append('}');
    return entries;
  }

  private void entry(String key, Supplier<Span> value, Map<String, Span> entries) {
    quote(key);
    json.append(':');
    entries.put(key, value.get());
    json.append(',');
  }

  private void merge(Event source, Map<String, Span> merged) {
    boolean several = source.getEventId() == Event.ID.SequenceStart;
    for (Event one = several ? next() : source;
        !(one instanceof CollectionEndEvent);
        one = next()) {
      Map<String, Span> entries = one instanceof AliasEvent alias ? anchored(alias).entries : null;
      if (entries == null) {
        throw mistake("<< needs the alias of an object, or a list of them");
      }
      entries.forEach(merged::putIfAbsent);
      if (!several) {
        return;
      }
    }
  }

  private Span anchored(AliasEvent alias) {
    Span span = anchors.get(alias.getAlias().getValue());
    if (span == null) {
      throw mistake("no anchor before this has the alias's name; put text with a * in quotes");
    }
    return span;
  }

  private Span copy(Span span) {
    copied += span.end - span.start;
    if (copied > StrictReader.LARGEST) {
      throw mistake("the aliases expand to more than the limit of 16 MiB");
    }
    json.append(json.substring(span.start, span.end).replace('\n', ' '));
    return span;
  }

  private void requirePlain(Optional<String> tag) {
    if (tag.isPresent() && !PLAIN_TAG.matcher(tag.get()).matches()) {
      throw mistake("tags are not supported; put text that starts with ! in quotes");
    }
  }

  private void quote(String text) {
    json.append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, json);
    json.append('"');
  }

  /** Also takes the JSON to the line of a key or a value. */
  private Event next() {
    Event event = events.next();
    if (event instanceof NodeEvent) {
      for (int to = event.getStartMark().map(YamlAsJson::lineOf).orElse(0); line < to; line++) {
        json.append('\n');
      }
    }
    return event;
  }

  private static boolean isEmpty(Event event) {
    return event instanceof ScalarEvent scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  private static int lineOf(Mark mark) {
    return mark.getLine() + 1;
  }

  private Mistake mistake(String message) {
    return TextFile.mistake(file, line, message);
  }
}

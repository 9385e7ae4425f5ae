package io.tredictkit.mock.launch.settings;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.control.EventListReader;
import io.tredictkit.mock.control.Inputs;
import io.tredictkit.mock.control.StrictReader;
import io.tredictkit.mock.control.generated.PartnerInputJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads the partners of a config file. A mistake in it is reported with its line. */
final class ConfigFile {
  /** The file's top level. */
  static final class Contents {
    public @Nullable List<Entry> partners;
  }

  /** A partner as the control API takes it, and a file, which no request may name. */
  static final class Entry extends PartnerInputJson {
    public @Nullable String eventList;
  }

  private static final JsonFactory PARSERS =
      StrictReader.parsers(StrictReader.LARGEST)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private static final Pattern YAML_NAME = Pattern.compile("(?is).*\\.ya?ml");
  private static final Pattern JSON_START = Pattern.compile("\\s*[{/]");

  private final Path file;
  private final boolean isJson;
  private final String json;

  private ConfigFile(Path file) {
    this.file = file;
    String text = TextFile.read(file);
    isJson = !YAML_NAME.matcher(file.toString()).matches() && JSON_START.matcher(text).lookingAt();
    json = isJson ? text : YamlFile.asJson(file, text);
  }

  /** Partners that are {@code stored} are found again by their id, so each needs one. */
  static List<ConfiguredPartner> read(Path file, boolean stored) {
    return new ConfigFile(file).partners(stored);
  }

  private List<ConfiguredPartner> partners(boolean stored) {
    // Creating each partner once here finds what only a sandbox can, before any data is touched.
    Sandboxes trial = trial();
    List<ConfiguredPartner> partners = new ArrayList<>();
    for (Entry partner : inputs()) {
      try {
        if (stored && partner.getClientId() == null) {
          throw Refusal.badInput(
              "clientId", "is needed to find this partner in the data directory");
        }
        ConfiguredPartner configured = Inputs.configured(partner);
        if (trial.find(configured.clientId()) != null) {
          throw Refusal.badInput("clientId", configured.clientId() + " is given twice");
        }
        trial.create(configured.setup());
        String eventList = partner.eventList;
        String field = "partners[" + partners.size() + "].eventList";
        partners.add(
            eventList == null
                ? configured
                : configured.withEventList(() -> eventList(configured, field, eventList)));
      } catch (Refusal refusal) {
        throw mistake(refusal.within("partners[" + partners.size() + "]"));
      }
    }
    return partners;
  }

  private Map<String, BillingHistory> eventList(
      ConfiguredPartner partner, String field, String name) {
    String complaint;
    try (InputStream list = open(file.resolveSibling(name))) {
      Map<String, BillingHistory> eventList = new EventListReader().read(list, bytes -> {});
      trial().create(partner.setup().with(eventList));
      return eventList;
    } catch (IOException e) {
      complaint = "cannot be read: " + TextFile.causeOf(e);
    } catch (Refusal | InvalidPathException e) {
      complaint = "is refused: " + e.getMessage();
    }
    throw mistake(Refusal.badInput(field, name + " " + complaint));
  }

  private static InputStream open(Path list) throws IOException {
    if (Files.size(list) > EventListReader.LARGEST) {
      throw new IOException("it is larger than the limit of 256 MiB");
    }
    return Files.newInputStream(list);
  }

  private static Sandboxes trial() {
    return new Sandboxes(InstantSource.system(), Store.NONE, new Budget(Long.MAX_VALUE));
  }

  private List<Entry> inputs() {
    try (JsonParser parser = parser()) {
      try {
        Contents contents = new StrictReader("the file", isJson).read(parser, Contents.class);
        if (contents.partners == null) {
          throw new Mistake(file + " has no \"partners\"; it needs that key, with a list under it");
        }
        return contents.partners;
      } catch (Refusal refusal) {
        // The parser stands on a key's value, which may start lines below an unknown key.
        throw refusal.kind() == Refusal.Kind.UNKNOWN_FIELD
            ? mistake(refusal)
            : TextFile.mistake(
                file, parser.currentLocation().getLineNr(), String.valueOf(refusal.getMessage()));
      }
    }
  }

  /** If the file lacks the refusal's field, the line is that of the enclosing one. */
  private Mistake mistake(Refusal refusal) {
    String field = requireNonNull(refusal.field());
    int line = 1;
    int longest = 0;
    try (JsonParser parser = parser()) {
      while (longest < field.length() && parser.nextToken() != null) {
        String path = StrictReader.path(parser.streamReadContext());
        if (path.length() > longest && (field + ".").startsWith(path + ".")) {
          longest = path.length();
          line = parser.currentTokenLocation().getLineNr();
        }
      }
    }
    return TextFile.mistake(file, line, String.valueOf(refusal.getMessage()));
  }

  private JsonParser parser() {
    return PARSERS.createParser(ObjectReadContext.empty(), json);
  }
}

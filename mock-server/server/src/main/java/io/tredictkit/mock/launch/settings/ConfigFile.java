package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.control.Inputs;
import io.tredictkit.mock.control.StrictReader;
import io.tredictkit.mock.control.generated.PartnerInputJson;
import io.tredictkit.mock.sandbox.Declaration;
import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.Sandboxes;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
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
    public @Nullable List<PartnerInputJson> partners;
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
    json = isJson ? text : YamlAsJson.convert(file, text);
  }

  /** Partners that are {@code stored} are found again by their id, so each needs one. */
  static List<Declaration> read(Path file, boolean stored) {
    return new ConfigFile(file).declarations(stored);
  }

  private List<Declaration> declarations(boolean stored) {
    // Creating each partner once here finds what only a sandbox can, before any data is touched.
    Sandboxes trial = new Sandboxes(InstantSource.system());
    List<Declaration> declarations = new ArrayList<>();
    for (PartnerInputJson partner : partners()) {
      try {
        if (stored && partner.getClientId() == null) {
          throw Refusal.badInput("clientId is needed to find this partner in the data directory");
        }
        Declaration declaration = Inputs.declaration(partner);
        if (trial.find(declaration.clientId()) != null) {
          throw Refusal.badInput("clientId " + declaration.clientId() + " is given twice");
        }
        trial.create(declaration.setup());
        declarations.add(declaration);
      } catch (Refusal refusal) {
        throw mistake(refusal.within("partners[" + declarations.size() + "]"));
      }
    }
    return declarations;
  }

  private List<PartnerInputJson> partners() {
    try (JsonParser parser = parser()) {
      try {
        Contents contents = new StrictReader("the file", isJson).read(parser, Contents.class);
        if (contents.partners == null) {
          throw new Mistake(file + " has no \"partners\"; it needs that key, with a list under it");
        }
        return contents.partners;
      } catch (Refusal refusal) {
        String message = String.valueOf(refusal.getMessage());
        // The value of an unknown key may start lines below it.
        throw message.contains(StrictReader.UNKNOWN)
            ? mistake(refusal)
            : TextFile.mistake(file, parser.currentLocation().getLineNr(), message);
      }
    }
  }

  /** A refusal starts with its field. If the file lacks that, the line is the enclosing one's. */
  private Mistake mistake(Refusal refusal) {
    String message = String.valueOf(refusal.getMessage());
    int unknown = message.lastIndexOf(StrictReader.UNKNOWN);
    String field = message.substring(0, unknown < 0 ? message.indexOf(' ') : unknown);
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
    return TextFile.mistake(file, line, message);
  }

  private JsonParser parser() {
    return PARSERS.createParser(ObjectReadContext.empty(), json);
  }
}

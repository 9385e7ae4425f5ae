package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.control.YesOrNo;
import io.tredictkit.mock.web.Build;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The arguments and, for a flag that is not among them, its environment variable. */
@Command(
    name = "tredict-mock",
    description = {"An unofficial, stateful mock of the Tredict Partner API.", ""},
    footer = {
      "",
      "Each setting is also an environment variable, such as TREDICT_MOCK_DATA_DIR.",
      "The flag wins over the variable."
    },
    abbreviateSynopsis = true,
    sortOptions = false)
public final class Flags {
  private static final List<String> WITHOUT_VARIABLE =
      List.of("--health-check", "--help", "--version");

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Listen on this address (default: 127.0.0.1). 0.0.0.0 means all.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Listen on this port (default: 8480). 0 picks a free one.")
  String port = "8480";

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "The default partner's clientId (default: demo).")
  @Nullable String clientId;

  @Option(
      names = "--client-secret",
      paramLabel = "SECRET",
      description = "Its clientSecret (default: demo-secret).")
  @Nullable String clientSecret;

  @Option(
      names = "--landing-url",
      paramLabel = "URL",
      description = "Its landing page (default: a built-in one).")
  @Nullable String landingUrl;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read partners from a YAML or JSON file, in place of the default partner.")
  @Nullable Path config;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Keep the state in this directory (default: in memory).")
  @Nullable Path dataDir;

  @Option(
      names = "--control-token",
      paramLabel = "TOKEN",
      description = "Ask for this token on the control API and the dashboard.")
  @Nullable String controlToken;

  @Option(
      names = "--open-control",
      description = "Ask for no token on any --host. For a private container network.")
  boolean openControl;

  @Option(
      names = "--tls-cert",
      paramLabel = "PEM",
      description = "Serve HTTPS with this certificate, or chain.")
  @Nullable Path tlsCert;

  @Option(names = "--tls-key", paramLabel = "PEM", description = "The certificate's private key.")
  @Nullable Path tlsKey;

  @Option(names = "--quiet", description = "Do not print a line for each request.")
  boolean quiet;

  @Option(
      names = "--health-check",
      description = "Ask the mock on --port whether it is up, and exit with 0 or 1.")
  boolean healthCheck;

  // The names in mixinStandardHelpOptions need the interpolation that is turned off below.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help message and exit.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print version information and exit.")
  boolean version;

  private final Map<String, String> variablesByFlag = new HashMap<>();
  private final CommandLine command = new CommandLine(this);

  private Flags() {
    command.getCommandSpec().version("Tredict mock " + Build.VERSION);
    command
        .setUsageHelpLongOptionsMaxWidth(24)
        // A secret may start with @, or hold ${...}.
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .registerConverter(String.class, Flags::text)
        .registerConverter(Path.class, Flags::path)
        .registerConverter(boolean.class, Flags::isOn);
  }

  public static Flags parse(String[] args, Map<String, String> environment) {
    Flags flags = new Flags();
    try {
      ParseResult typed = flags.command.parseArgs(args);
      if (!flags.help && !flags.version) {
        // Again with the variables, now that it is known which of them no flag overrides.
        flags.command.setDefaultValueProvider(
            flag -> typed.matchedArgs().contains(flag) ? null : flags.variable(flag, environment));
        flags.command.parseArgs(args);
      }
      return flags;
    } catch (ParameterException e) {
      if (e.getCause() instanceof TypeConversionException bad
          && e.getArgSpec() instanceof OptionSpec flag) {
        throw flags.mistake(flag.longestName(), String.valueOf(bad.getMessage()));
      }
      List<String> near =
          e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
      throw new Mistake(
          e.getMessage()
              + (near.isEmpty() ? "; --help lists the flags" : "; try " + String.join(", ", near)));
    }
  }

  /** Prints the help or the version if either was asked for, and says whether it has. */
  public boolean printHelp() {
    return CommandLine.printHelpIfRequested(command.getParseResult());
  }

  public boolean asksForHealthCheck() {
    return healthCheck;
  }

  @Nullable Object value(String flag) {
    return command.getCommandSpec().findOption(flag).getValue();
  }

  /** The flag or its variable, whichever the value comes from. */
  String source(String flag) {
    return variablesByFlag.getOrDefault(flag, flag);
  }

  Mistake mistake(String flag, String predicate) {
    return new Mistake(source(flag) + " " + predicate);
  }

  /** An empty variable counts as not set, since that is how Compose passes on a missing one. */
  private @Nullable String variable(ArgSpec option, Map<String, String> environment) {
    String flag = ((OptionSpec) option).longestName();
    String name = "TREDICT_MOCK_" + flag.substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
    // A variable that was filled from a file often ends in that file's line break.
    String value = environment.getOrDefault(name, "").replaceFirst("\r?\n?\\z", "");
    if (value.isEmpty() || WITHOUT_VARIABLE.contains(flag)) {
      return null;
    }
    variablesByFlag.put(flag, name);
    return value;
  }

  /** Java puts U+FFFD for the bytes that the locale has no character for. */
  private static String text(String typed) {
    if (typed.indexOf('\uFFFD') >= 0) {
      throw new TypeConversionException(
          "has characters that this locale lacks; set LC_ALL=C.UTF-8");
    }
    return typed;
  }

  /** The shell leaves a ~ alone after an equals sign and in quotes, so it is expanded here. */
  private static Path path(String typed) {
    if (text(typed).isEmpty()) {
      throw new TypeConversionException("is empty");
    }
    try {
      return typed.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), typed.substring(2))
          : Path.of(typed);
    } catch (InvalidPathException e) {
      throw new TypeConversionException("is not a path: " + e.getReason());
    }
  }

  private static boolean isOn(String typed) {
    return YesOrNo.read(typed)
        .orElseThrow(
            () -> new TypeConversionException("must be true or false, not \"" + typed + "\""));
  }
}

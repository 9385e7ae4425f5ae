package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.control.YesOrNo;
import io.tredictkit.mock.web.Build;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The arguments and, for a flag that is not among them, its environment variable. */
public final class Flags {
  private final ParseResult arguments;
  private final Map<String, String> environment;

  private Flags(ParseResult arguments, Map<String, String> environment) {
    this.arguments = arguments;
    this.environment = environment;
  }

  public static Flags parse(String[] args, Map<String, String> environment) {
    try {
      return new Flags(
          new CommandLine(command()).setExpandAtFiles(false).parseArgs(args), environment);
    } catch (CommandLine.ParameterException e) {
      List<String> near =
          e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
      throw new Mistake(
          e.getMessage()
              + (near.isEmpty() ? "; --help lists the flags" : "; try " + String.join(", ", near)));
    }
  }

  /** Prints the help or the version if either was asked for, and says whether it has. */
  public boolean printHelp() {
    return CommandLine.printHelpIfRequested(arguments);
  }

  public boolean asksForHealthCheck() {
    return arguments.matchedOptionValue("--health-check", false);
  }

  /** An empty variable counts as not set, since that is how Compose passes on a missing one. */
  @Nullable String text(Flag flag) {
    if (arguments.hasMatchedOption(flag.option())) {
      Object value = arguments.matchedOption(flag.option()).getValue();
      return requireDecoded(flag, value.toString());
    }
    // A variable that was filled from a file often ends in that file's line break.
    String value = environment.getOrDefault(flag.variable(), "").replaceFirst("\r?\n?\\z", "");
    return value.isEmpty() ? null : requireDecoded(flag, value);
  }

  boolean isOn(Flag flag) {
    String text = text(flag);
    return text != null
        && YesOrNo.read(text)
            .orElseThrow(() -> mistake(flag, "must be true or false, not \"" + text + "\""));
  }

  /** The shell leaves a ~ alone after an equals sign and in quotes, so it is expanded here. */
  @Nullable Path path(Flag flag) {
    String text = text(flag);
    if (text == null) {
      return null;
    }
    if (text.isEmpty()) {
      throw mistake(flag, "is empty");
    }
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : Path.of(text);
    } catch (InvalidPathException e) {
      throw mistake(flag, "is not a path: " + e.getReason());
    }
  }

  /** The flag or its variable, whichever the value comes from. */
  String source(Flag flag) {
    return arguments.hasMatchedOption(flag.option()) ? flag.option() : flag.variable();
  }

  Mistake mistake(Flag flag, String predicate) {
    return new Mistake(source(flag) + " " + predicate);
  }

  /** Java puts U+FFFD for the bytes that the locale has no character for. */
  private String requireDecoded(Flag flag, String value) {
    if (value.indexOf('\uFFFD') >= 0) {
      throw mistake(flag, "has characters that this locale lacks; set LC_ALL=C.UTF-8");
    }
    return value;
  }

  private static CommandSpec command() {
    CommandSpec command =
        CommandSpec.create().name("tredict-mock").version("Tredict mock " + Build.VERSION);
    command
        .usageMessage()
        .description("An unofficial, stateful mock of the Tredict Partner API.", "")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .longOptionsMaxWidth(24)
        .footer(
            "",
            "Each setting is also an environment variable, such as TREDICT_MOCK_DATA_DIR.",
            "The flag wins over the variable.");
    for (Flag flag : Flag.values()) {
      OptionSpec.Builder option = OptionSpec.builder(flag.option()).description(flag.description);
      if (flag.label != null) {
        option.type(String.class).paramLabel(flag.label);
      }
      command.addOption(option.build());
    }
    return command
        .addOption(
            OptionSpec.builder("--health-check")
                .description("Ask the mock on --port whether it is up, and exit with 0 or 1.")
                .build())
        // As mixinStandardHelpOptions has them, which is slow to read its annotations.
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print version information and exit.")
                .build());
  }
}

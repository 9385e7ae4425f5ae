package io.tredictkit.check.internal.command;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command's arguments. */
final class Flags {
  private static final String CONFIG = "--config";
  private static final String LIST = "--list";

  private final ParseResult arguments;

  private Flags(ParseResult arguments) {
    this.arguments = arguments;
  }

  static Flags parse(String[] args) {
    try {
      return new Flags(new CommandLine(command()).setExpandAtFiles(false).parseArgs(args));
    } catch (UnmatchedArgumentException e) {
      // Picocli would repeat all the rest, which may hold a password.
      String flag = e.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
      throw new CannotRun(
          e.isUnknownOption()
              ? flag + " is no flag; --help lists them"
              : "an argument belongs to no flag; put a value with spaces in quotes, as in"
                  + " --cancel 'POST http://localhost:3000/cancel'");
    } catch (CommandLine.ParameterException e) {
      throw new CannotRun(e.getMessage() + "; --help lists the flags");
    }
  }

  /** Prints the help or the version if either was asked for, and says whether it has. */
  boolean printHelp() {
    return CommandLine.printHelpIfRequested(arguments);
  }

  boolean asksForTheList() {
    return arguments.hasMatchedOption(LIST);
  }

  Choices choices() {
    Choices choices = new Choices();
    for (Setting setting : Setting.values()) {
      if (arguments.hasMatchedOption(setting.flag())) {
        OptionSpec option = arguments.matchedOption(setting.flag());
        Object value = option.getValue();
        choices.set(
            setting,
            setting.takesList() ? String.join(",", option.stringValues()) : value.toString());
      }
    }
    if (arguments.hasMatchedOption(CONFIG)) {
      choices.readConfig(arguments.matchedOptionValue(CONFIG, ""));
    }
    return choices;
  }

  private static CommandSpec command() {
    CommandSpec command =
        CommandSpec.create()
            .name("tredict-check")
            .version("Tredict check " + Flags.class.getPackage().getImplementationVersion());
    command
        .usageMessage()
        .description(
            "Tests your running backend: starts a Tredict mock, plays customers, makes Tredict"
                + " misbehave, and names each mistake with its fix.",
            "")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(32)
        .footer(
            "", "Exit code 0: nothing failed or timed out. 1: something did. 2: it could not run.");
    for (Setting setting : Setting.values()) {
      OptionSpec.Builder option =
          OptionSpec.builder(setting.flag()).description(setting.description);
      if (!setting.label.isEmpty()) {
        option.type(setting.takesList() ? List.class : String.class).paramLabel(setting.label);
      }
      command.addOption(option.build());
    }
    return command
        .addOption(
            OptionSpec.builder(CONFIG)
                .type(String.class)
                .paramLabel("FILE")
                .description("The same settings in YAML, and steps for a site with forms.")
                .build())
        .addOption(OptionSpec.builder(LIST).description("List the scenarios, and exit.").build())
        .mixinStandardHelpOptions(true);
  }
}

package io.tredictkit.cli;

import io.tredictkit.cli.commands.AthleteCommand;
import io.tredictkit.cli.commands.AthletesCommand;
import io.tredictkit.cli.commands.BillCommand;
import io.tredictkit.cli.commands.ExitCode;
import io.tredictkit.cli.commands.ExportCommand;
import io.tredictkit.cli.commands.ReconcileCommand;
import io.tredictkit.cli.commands.RemoveCommand;
import io.tredictkit.cli.commands.Subcommand;
import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.Service;
import io.tredictkit.cli.input.TypedValues;
import io.tredictkit.cli.output.Format;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.client.TredictException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code client/tredict}: reads the arguments, runs one command and picks the exit code. */
@Command(
    name = "tredict",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Checks Tredict's bill, and removes athletes who no longer pay.",
    footer = {
      "",
      "Set TREDICT_BASE_URL, TREDICT_CLIENT_ID and TREDICT_CLIENT_SECRET, or give --events.",
      "Exit code 0: done. 1: reconcile found differences. 2: a mistake in the command or a file.",
      "3: trouble at Tredict."
    })
final class Main {
  private static final int FLAG_COLUMN_WIDTH = 28;

  private Main() {}

  public static void main(String[] args) {
    // System.out would hide a full disk, and leave half an export.
    System.exit(run(new Terminal(new FileOutputStream(FileDescriptor.out), System.err), args));
  }

  static int run(Terminal terminal, String... args) {
    try {
      return execute(terminal, args);
    } catch (UnmatchedArgumentException e) {
      terminal.error(unmatched(e));
    } catch (ParameterException e) {
      terminal.error(e.getMessage() + ". See " + help(e));
    } catch (Mistake e) {
      terminal.error(String.valueOf(e.getMessage()));
    } catch (TredictException e) {
      terminal.error(Service.explain(e));
      return ExitCode.TROUBLE;
    } catch (IOException e) {
      // A reader such as "head" may leave early.
      if (!"Broken pipe".equals(e.getMessage())) {
        terminal.error("cannot write the output: " + e.getMessage());
      }
    } catch (OutOfMemoryError e) {
      terminal.error("out of memory. Give Java more, as with JDK_JAVA_OPTIONS=-Xmx2g");
    } catch (RuntimeException | Error bug) {
      // The JVM's own exit code would be 1, which means that there are differences.
      bug.printStackTrace(System.err);
    }
    return ExitCode.MISTAKE;
  }

  private static int execute(Terminal terminal, String[] args) throws IOException {
    var options = new CommonOptions();
    var parser =
        new CommandLine(new Main())
            .addMixin("common", options)
            .addSubcommand(new AthletesCommand())
            .addSubcommand(new AthleteCommand())
            .addSubcommand(new BillCommand())
            .addSubcommand(new ReconcileCommand())
            .addSubcommand(new RemoveCommand())
            .addSubcommand(new ExportCommand())
            .registerConverter(YearMonth.class, TypedValues::month)
            .registerConverter(Instant.class, TypedValues::date)
            .registerConverter(ZoneId.class, TypedValues::zone)
            .registerConverter(BigDecimal.class, TypedValues::price)
            .registerConverter(Currency.class, TypedValues::currency)
            .registerConverter(Format.class, TypedValues::format)
            .setExpandAtFiles(false)
            .setUsageHelpLongOptionsMaxWidth(FLAG_COLUMN_WIDTH);
    // So that a command learns its other flags, and can prepare, though one is wrong.
    parser
        .getSubcommands()
        .values()
        .forEach(sub -> sub.getCommandSpec().parser().collectErrors(true));
    parser.getCommandSpec().parser().collectErrors(true);
    CommandLine.ParseResult parsed = parser.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitCode.DONE;
    }
    Subcommand command =
        parsed.hasSubcommand() ? (Subcommand) parsed.subcommand().commandSpec().userObject() : null;
    List<Exception> errors = new ArrayList<>(parsed.errors());
    if (command != null) {
      command.prepare(options);
      errors.addAll(parsed.subcommand().errors());
    }
    if (!errors.isEmpty()) {
      throw (RuntimeException) errors.get(0);
    }
    if (command == null) {
      parser.usage(System.err);
      return ExitCode.MISTAKE;
    }
    int exitCode = command.run(options, terminal);
    terminal.flush();
    return exitCode;
  }

  /** Picocli would repeat all the rest, which may hold a password. */
  private static String unmatched(UnmatchedArgumentException e) {
    String first = e.getUnmatched().get(0);
    if (first.startsWith("-")) {
      String flag = first.replaceFirst("(?s)^(--[\\w-]*|-.?).*", "$1");
      return flag.matches("(?i).*(secret|password|client|url).*|-u")
          ? flag + " is no flag. The address and the credentials come from " + Service.VARIABLES
          : flag + " is no flag here. See " + help(e);
    }
    Set<String> commands = e.getCommandLine().getSubcommands().keySet();
    return commands.isEmpty()
        ? "an argument belongs to no flag. See " + help(e)
        : "the commands are " + String.join(", ", commands);
  }

  private static String help(ParameterException e) {
    return e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Tredict command " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}

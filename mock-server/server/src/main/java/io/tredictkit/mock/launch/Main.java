package io.tredictkit.mock.launch;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Build;
import io.tredictkit.mock.web.Printable;
import java.io.IOException;
import java.time.InstantSource;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The command line. It exits with 2 for a bad flag, and with 1 if the server cannot start. */
@Command(
    name = "tredict-mock",
    description = "An unofficial, stateful mock of the Tredict Partner API, on 127.0.0.1.",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class Main implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = Port.class,
      description = "Listen on this port (default: ${DEFAULT-VALUE}). 0 picks a free one.")
  int port = 8480;

  @Option(names = "--quiet", description = "Do not print a line for each request.")
  boolean quiet;

  private final Console console = new Console(System.out);

  private Main() {}

  public static void main(String[] args) {
    CommandLine command = new CommandLine(new Main()).setExpandAtFiles(false);
    command.getCommandSpec().version("Tredict mock " + Build.VERSION);
    command.setParameterExceptionHandler(Main::complain);
    System.exit(command.execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    Sandboxes sandboxes = new Sandboxes(InstantSource.system());
    sandboxes.create(DemoPartner.setup());
    try {
      MockServer server = MockServer.start(sandboxes, port, quiet ? null : console::request);
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "tredict-mock-stop"));
      console.ready(server.baseUrl());
      // Until a signal ends the JVM.
      Thread.currentThread().join();
      return ExitCode.OK;
    } catch (IOException e) {
      System.err.println("Tredict mock: " + e.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  private static int complain(ParameterException mistake, String[] args) {
    System.err.println("Tredict mock: " + Printable.line(String.valueOf(mistake.getMessage())));
    System.err.println("--help lists the flags.");
    return ExitCode.USAGE;
  }

  static final class Port implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65_535) {
        throw new CommandLine.TypeConversionException("'" + text + "' is not from 0 to 65535");
      }
      return Integer.valueOf(text);
    }
  }
}

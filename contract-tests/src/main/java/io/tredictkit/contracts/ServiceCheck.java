package io.tredictkit.contracts;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The command line of {@code contract-tests/check-service}. */
@Command(
    name = "check-service",
    sortOptions = false,
    description = {
      "Sends the contracts that bill nobody and change no athlete to a service, and prints which"
          + " documented facts and which assumptions held.",
      "%nThe credentials come from TREDICT_CLIENT_ID and TREDICT_CLIENT_SECRET.%n"
    },
    footer = "%nExits with 1 if something differs, and with 2 if the check could not be completed.")
final class ServiceCheck {
  @Parameters(paramLabel = "BASE_URL", description = "The service. There is no default.")
  private String baseUrl = "";

  @Option(
      names = "--seek-limit",
      paramLabel = "N",
      description =
          "Read the event list up to N more times, until the rate limit refuses it. Your other"
              + " calls may then be refused for a while too.")
  private int limitRequests;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for each answer. Default: ${DEFAULT-VALUE}.")
  private int timeoutSeconds = 30;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  private ServiceCheck() {}

  public static void main(String[] args) throws InterruptedException {
    Path checkout = Path.of(System.getProperty("kit.root"));
    System.exit(run(checkout, System.getenv(), System.out, System.err, args));
  }

  static int run(
      Path checkout, Map<String, String> env, PrintStream out, PrintStream err, String... args)
      throws InterruptedException {
    var check = new ServiceCheck();
    var commandLine = new CommandLine(check).setExpandAtFiles(false);
    try {
      commandLine.parseArgs(args);
      if (check.help) {
        commandLine.usage(out);
        return 0;
      }
      Report report = check.survey(checkout, env);
      report.print(out);
      return report.exitCode();
    } catch (ParameterException | CheckFailure e) {
      err.println("check-service: " + Report.printable(String.valueOf(e.getMessage())));
      return 2;
    }
  }

  private Report survey(Path checkout, Map<String, String> env) throws InterruptedException {
    if (limitRequests < 0) {
      throw new CheckFailure("--seek-limit must not be negative");
    }
    if (timeoutSeconds < 1) {
      throw new CheckFailure("--timeout must be at least 1");
    }
    var service =
        new Service(
            baseUrl,
            required(env, "TREDICT_CLIENT_ID"),
            required(env, "TREDICT_CLIENT_SECRET"),
            Duration.ofSeconds(timeoutSeconds));
    // A service contradicts nothing by adding a field.
    var spec = new Spec(checkout.resolve("api/partner.yaml"), Spec.UNDESCRIBED_FIELD);
    List<Contract> contracts = Contracts.of(checkout);
    List<Result> results = new Survey(service, spec, contracts, limitRequests).run();
    return new Report(results, contracts.size() - results.size());
  }

  private static String required(Map<String, String> env, String name) {
    String value = env.getOrDefault(name, "");
    if (value.isEmpty()) {
      throw new CheckFailure("set the environment variable " + name);
    }
    return value;
  }
}

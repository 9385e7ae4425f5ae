package io.tredictkit.cli.input;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.output.Format;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.client.TredictClient;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The flags that every command takes, before or after its name. */
public final class CommonOptions {
  private static final int MOST_MIB = 1024;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "Read an export instead of asking Tredict.")
  public @Nullable Path events;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      scope = ScopeType.INHERIT,
      description = "table, csv or json. Default: table.")
  public @Nullable Format format;

  @Option(
      names = "--max-list-size",
      paramLabel = "MIB",
      scope = ScopeType.INHERIT,
      description = "The largest event list to read, in MiB. Default: 256.")
  int maxListMib = 256;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      scope = ScopeType.INHERIT,
      description = "How long one request to Tredict may take. Default: 60.")
  int timeoutSeconds = 60;

  @Option(
      names = "--settle-time",
      paramLabel = "SECONDS",
      scope = ScopeType.INHERIT,
      description = "How long Tredict may take to list a removal. Default: 120.")
  int settleSeconds = (int) TredictClient.DEFAULT_SETTLE_TIME.toSeconds();

  public Format format() {
    return requireNonNullElse(format, Format.TABLE);
  }

  long maxListBytes() {
    return (long) within("--max-list-size", maxListMib, MOST_MIB) << 20;
  }

  String tooLarge() {
    return "is larger than " + maxListMib + " MiB. Raise the limit with --max-list-size MIB";
  }

  Duration timeout() {
    return Duration.ofSeconds(within("--timeout", timeoutSeconds, 86_400));
  }

  Duration settleTime() {
    return Duration.ofSeconds(within("--settle-time", settleSeconds, 86_400));
  }

  /** The saved list or the service. Either says on standard error what it is. */
  public Source open(Terminal terminal) {
    return events == null ? new Service(this, terminal) : new SavedList(events, this, terminal);
  }

  private static int within(String flag, int value, int most) {
    if (value < 1 || value > most) {
      throw new Mistake(flag + " must be from 1 to " + most + ", not " + value);
    }
    return value;
  }
}

package io.tredictkit.cli.commands;

import io.tredictkit.cli.input.Source;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of both reports, so that they chart the same months. */
final class ReportOptions {
  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "Where a month begins, such as Europe/Berlin. Default: UTC.")
  ZoneId zone = ZoneId.of("UTC");

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with a chart.")
  @Nullable Path html;

  /** What each report says of where it comes from. */
  static Map<String, String> facts(Source source) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Partner's client id", source.clientId());
    facts.put("Event list", source.name());
    return facts;
  }
}

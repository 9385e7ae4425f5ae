package io.tredictkit.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Print the event list as Tredict sent it.")
final class ExportCommand implements Subcommand {
  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    if (options.format != null && options.format != Format.JSON) {
      throw new Mistake("an export is always JSON. For a table or CSV, use: tredict athletes");
    }
    try (Source source = options.open(terminal)) {
      source.export(terminal.bytes());
      return 0;
    }
  }
}

package io.tredictkit.cli.commands;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Format;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code tredict export}. */
@Command(name = "export", description = "Print the event list as Tredict sent it.")
public final class ExportCommand implements Subcommand {
  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    if (options.format != null && options.format != Format.JSON) {
      throw new Mistake("an export is always JSON. For a table or CSV, use: tredict athletes");
    }
    try (Source source = options.open(terminal)) {
      source.export(terminal.bytes());
      return ExitCode.DONE;
    }
  }
}

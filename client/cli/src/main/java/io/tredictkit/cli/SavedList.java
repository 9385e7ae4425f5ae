package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.client.EventList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** The file that {@code --events} names. */
final class SavedList implements Source {
  private final Path file;
  private final CommonOptions options;

  SavedList(Path file, CommonOptions options, Terminal terminal) {
    this.file = file;
    this.options = options;
    terminal.note("Reading " + file + ", and not asking Tredict.");
  }

  @Override
  public String name() {
    return "the export " + file.getFileName();
  }

  @Override
  public EventList read() {
    return parse(text());
  }

  @Override
  public void export(OutputStream out) throws IOException {
    String json = text();
    parse(json);
    out.write(json.getBytes(UTF_8));
  }

  private String text() {
    return UserFiles.read(file, options.maxListBytes(), options.tooLarge());
  }

  private EventList parse(String json) {
    try {
      return EventList.parse(json);
    } catch (IllegalArgumentException wrong) {
      throw new Mistake(file + ": " + wrong.getMessage());
    }
  }
}

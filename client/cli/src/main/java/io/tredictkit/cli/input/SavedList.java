package io.tredictkit.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.client.EventList;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;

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
    return "The export " + file.getFileName();
  }

  @Override
  public String clientId() {
    String variable = requireNonNullElse(System.getenv("TREDICT_CLIENT_ID"), "").strip();
    return variable.isEmpty() ? "Not in the export" : variable + ", going by TREDICT_CLIENT_ID";
  }

  @Override
  public EventList read() {
    return read(EventList::read);
  }

  @Override
  public void export(OutputStream out) throws IOException {
    String json =
        read(
            reader -> {
              String text = IOUtils.toString(reader);
              EventList.parse(text);
              return text;
            });
    out.write(json.getBytes(UTF_8));
  }

  private <T> T read(IOFunction<Reader, T> parser) {
    try (Reader reader =
        InputFile.text(InputFile.open(file, options.maxListBytes(), options.tooLarge()))) {
      return parser.apply(reader);
    } catch (IOException e) {
      throw Mistake.cannot("read", file, e);
    } catch (IllegalArgumentException wrong) {
      throw new Mistake(file + ": " + wrong.getMessage());
    }
  }
}

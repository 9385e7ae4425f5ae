package io.tredictkit.cli.input;

import io.tredictkit.cli.output.Mistake;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import okio.Okio;
import org.apache.commons.io.input.BoundedInputStream;

/** Opens a file that an argument names. It may be a pipe. */
final class InputFile {
  private InputFile() {}

  /** Past {@code mostBytes}, this or a later read throws a {@link Mistake}. */
  static InputStream open(Path file, long mostBytes, String tooLarge) throws IOException {
    if (Files.size(file) > mostBytes) {
      throw new Mistake(file + " " + tooLarge);
    }
    BufferedSource bytes = Okio.buffer(Okio.source(file));
    // A folder fails here, and not in a parser that would blame its content.
    bytes.request(1);
    return BoundedInputStream.builder()
        .setInputStream(bytes.inputStream())
        .setMaxCount(mostBytes + 1)
        .setOnMaxCount(
            (most, read) -> {
              throw new Mistake(file + " " + tooLarge);
            })
        .get();
  }

  /** UTF-8, unless a byte-order mark says otherwise. A byte that does not fit becomes U+FFFD. */
  static Reader text(InputStream bytes) {
    return ResponseBody.create(Okio.buffer(Okio.source(bytes)), null, -1).charStream();
  }
}

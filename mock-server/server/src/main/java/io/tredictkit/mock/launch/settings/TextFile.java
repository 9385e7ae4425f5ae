package io.tredictkit.mock.launch.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.control.StrictReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a user's file as editors and shells save it: UTF-8, or UTF-16 with a byte-order mark. */
public final class TextFile {
  private TextFile() {}

  /** Every line of the result ends in a plain line feed. */
  static String read(Path file) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(StrictReader.LARGEST + 1);
    } catch (IOException e) {
      throw new Mistake("cannot read " + file + ": " + causeOf(e));
    }
    if (bytes.length > StrictReader.LARGEST) {
      throw new Mistake(file + " is larger than the limit of 16 MiB");
    }
    boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    CoderResult result =
        (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
    String text = decoded.flip().toString().replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n");
    // UTF-16 without its mark is valid UTF-8, but full of zeros.
    int bad = text.indexOf(0) < 0 && result.isError() ? text.length() : text.indexOf(0);
    if (bad >= 0) {
      throw mistake(file, lineAt(text, bad), "this is not UTF-8 text; save the file as UTF-8");
    }
    return text;
  }

  static Mistake mistake(Path file, long line, String message) {
    return new Mistake(file + ", line " + line + ": " + message);
  }

  static long lineAt(String text, int index) {
    return 1 + text.chars().limit(index).filter(c -> c == '\n').count();
  }

  /** Some of these exceptions have nothing but the path as their message. */
  public static String causeOf(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException denied) {
      return "permission denied for " + denied.getFile();
    }
    if (e instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is in the way";
    }
    return String.valueOf(e.getMessage());
  }
}

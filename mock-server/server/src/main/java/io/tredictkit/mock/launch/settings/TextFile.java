package io.tredictkit.mock.launch.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.control.StrictReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;
import org.springframework.util.FileCopyUtils;
import org.springframework.util.StringUtils;

/** Reads a user's file as editors and shells save it: UTF-8, or UTF-16 with a byte-order mark. */
public final class TextFile {
  private TextFile() {}

  static String read(Path file) {
    byte[] bytes = new byte[0];
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(StrictReader.LARGEST + 1);
      if (bytes.length > StrictReader.LARGEST) {
        throw new Mistake(file + " is larger than the limit of 16 MiB");
      }
      String text =
          FileCopyUtils.copyToString(new YamlUnicodeReader(new ByteArrayInputStream(bytes)));
      // UTF-16 without its mark is valid UTF-8, but full of zeros.
      if (text.indexOf(0) < 0) {
        // A tool that adds a mark to any file leaves two.
        return StringUtils.trimLeadingCharacter(text, '\uFEFF');
      }
    } catch (CharacterCodingException e) {
      // Refused below.
    } catch (IOException e) {
      throw new Mistake("cannot read " + file + ": " + causeOf(e));
    }
    String readable = new String(bytes, UTF_8).split("[\0\uFFFD]", 2)[0];
    throw mistake(file, lineAfter(readable), "this is not UTF-8 text; save the file as UTF-8");
  }

  static Mistake mistake(Path file, long line, String message) {
    return new Mistake(file + ", line " + line + ": " + message);
  }

  /** The line on which whatever follows {@code start} stands. */
  static long lineAfter(String start) {
    return (start + ".").lines().count();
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

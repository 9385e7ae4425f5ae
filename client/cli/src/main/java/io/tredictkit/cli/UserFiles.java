package io.tredictkit.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import okhttp3.ResponseBody;
import okio.Okio;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.StringBuilderWriter;
import org.jspecify.annotations.Nullable;

/** Reads and writes the files that the arguments name. */
final class UserFiles {
  private UserFiles() {}

  /**
   * The file may be a pipe. It is UTF-8 unless a byte-order mark says otherwise, and a byte that
   * does not fit becomes U+FFFD.
   */
  static String read(Path file, long mostBytes, String tooLarge) {
    try (Reader reader =
        ResponseBody.create(Okio.buffer(Okio.source(file)), null, -1).charStream()) {
      long size = Files.size(file);
      if (size <= mostBytes) {
        var text = new StringBuilderWriter((int) size);
        if (IOUtils.copyLarge(reader, text, 0, mostBytes + 1) <= mostBytes) {
          return text.toString();
        }
      }
      throw new Mistake(file + " " + tooLarge);
    } catch (IOException e) {
      throw new Mistake("cannot read " + file + ": " + cause(e));
    }
  }

  static void write(Path file, String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new Mistake("cannot write " + file + ": " + cause(e));
    }
  }

  /** So that a report never replaces what it was made from, or another report. */
  static void requireDifferent(@Nullable Path... files) {
    List<Path> given = Stream.of(files).filter(Objects::nonNull).toList();
    for (int i = 0; i < given.size(); i++) {
      for (Path other : given.subList(0, i)) {
        if (isSame(given.get(i), other)) {
          throw new Mistake(
              other + " is named twice, and would be overwritten. Choose another name");
        }
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notThereYet) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }
}

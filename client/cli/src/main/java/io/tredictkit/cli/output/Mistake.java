package io.tredictkit.cli.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something is wrong with the command or a file. The message says what, for the user. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Mistake(String message) {
    super(message);
  }

  /** Such as "cannot read a.csv: permission denied". The JDK's message is often only the path. */
  public static Mistake cannot(String verb, Path file, IOException e) {
    String cause = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new Mistake("cannot " + verb + " " + file + ": " + cause);
  }
}

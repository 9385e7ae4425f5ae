package io.tredictkit.cli.commands;

/** What the process ends with. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int DIFFERENCES = 1;
  public static final int MISTAKE = 2;
  public static final int TROUBLE = 3;

  private ExitCode() {}
}

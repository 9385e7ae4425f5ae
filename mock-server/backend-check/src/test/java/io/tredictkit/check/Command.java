package io.tredictkit.check;

import io.tredictkit.testing.Kit;
import java.util.List;

/** The packaged check, as a process. */
final class Command {
  private static final String JAR =
      Kit.ROOT.resolve("mock-server/backend-check/target/tredict-check.jar").toString();

  private Command() {}

  static ProcessBuilder of(List<String> flags, String... more) {
    ProcessBuilder command = Kit.java("-jar", JAR);
    command.command().addAll(flags);
    command.command().addAll(List.of(more));
    return command;
  }
}

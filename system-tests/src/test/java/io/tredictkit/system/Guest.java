package io.tredictkit.system;

import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Compiles and runs the programs of the package "guests" as a partner would: apart from ours. */
final class Guest {
  private static final Path SOURCES =
      Kit.ROOT.resolve("system-tests/src/test/java/io/tredictkit/guests");

  private Guest() {}

  static String named(String program) {
    return "io.tredictkit.guests." + program;
  }

  /** Any warning fails, as it does in many builds. */
  static void compile(Path classes, List<String> options, String... programs) {
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all,-path", "-Werror", "-proc:none", "-d", "" + classes));
    arguments.addAll(options);
    for (String program : programs) {
      arguments.add(SOURCES.resolve(program + ".java").toString());
    }
    Kit.javac(arguments);
  }

  /** Plays the athlete at the address in the program's first line, and returns the rest. */
  static Ending onboard(RunningMock mock, String... javaArguments) throws Exception {
    try (var program = new Program(mock.asDemoPartner(Kit.java(javaArguments)))) {
      program.type(Http.register(URI.create(program.readLine())).toString());
      return program.awaitEnd();
    }
  }
}

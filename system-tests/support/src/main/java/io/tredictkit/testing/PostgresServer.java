package io.tredictkit.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** PostgreSQL refuses to run as root, so root runs it as the user that Debian's package made. */
public final class PostgresServer extends DatabaseServer {
  private final Path programs;

  public PostgresServer(Path programs) throws IOException {
    this.programs = programs;
    if (AS_ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
    }
    run("initdb", "--username=shop", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
    start();
  }

  /** Debian keeps them off the PATH, in a folder for each version. */
  public static Optional<Path> programs() {
    return Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
        .flatMap(Stream::of)
        .map(version -> version.toPath().resolve("bin"))
        .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
        .max(Comparator.naturalOrder());
  }

  @Override
  public void start() throws IOException {
    run("pg_ctl", "start", "--wait", "--log=" + log, "--options=-h 127.0.0.1 -k '' -p " + port);
  }

  @Override
  public void crash() throws IOException {
    if (Files.exists(data.resolve("postmaster.pid"))) {
      run("pg_ctl", "stop", "--wait", "--mode=immediate");
    }
  }

  @Override
  String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=shop";
  }

  @Override
  String firstDatabase() {
    return "postgres";
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            AS_ROOT ? List.of("/usr/sbin/runuser", "--user=postgres", "--") : List.of());
    command.addAll(List.of(programs.resolve(program).toString(), "--pgdata=" + data));
    command.addAll(List.of(arguments));
    run(command);
  }
}

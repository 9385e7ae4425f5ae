package io.tredictkit.testing;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** With MariaDB's own defaults, such as Latin-1 and a collation that ignores letter case. */
final class MariaDbServer extends DatabaseServer {
  static final Path PROGRAM = Path.of("/usr/sbin/mariadbd");

  private Optional<Process> server = Optional.empty();

  MariaDbServer() throws IOException {
    run(
        command(
            "mariadb-install-db", "--auth-root-authentication-method=normal", "--skip-test-db"));
    start();
  }

  @Override
  public void start() throws IOException {
    // A time zone, so that code which takes the server's local time for UTC fails.
    var command =
        command(
            PROGRAM.toString(),
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + folder.resolve("socket"),
            "--default-time-zone=+05:45");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    server = Optional.of(process);
    while (process.isAlive()) {
      try (var unused = new Socket(InetAddress.getLoopbackAddress(), port)) {
        return;
      } catch (ConnectException notYet) {
        LockSupport.parkNanos(50_000_000);
      }
    }
    throw new IOException("MariaDB did not start: " + Files.readString(log));
  }

  @Override
  public void crash() {
    server.ifPresent(process -> process.destroyForcibly().onExit().join());
  }

  @Override
  String url(String database) {
    return "jdbc:mariadb://127.0.0.1:" + port + "/" + database + "?user=root";
  }

  @Override
  String firstDatabase() {
    return "mysql";
  }

  private List<String> command(String program, String... arguments) {
    var command =
        new ArrayList<>(
            List.of(program, "--no-defaults", "--datadir=" + data, "--innodb-log-file-size=8M"));
    if (AS_ROOT) {
      command.add("--user=root");
    }
    command.addAll(List.of(arguments));
    return command;
  }
}

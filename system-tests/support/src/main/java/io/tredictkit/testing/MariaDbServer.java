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

/** MariaDB or MySQL with its own defaults, such as a collation that ignores letter case. */
final class MariaDbServer extends DatabaseServer {
  static final Path PROGRAM = Path.of("/usr/sbin/mariadbd");

  /** Debian has no MySQL, so CI unpacks conda-forge's build here. */
  static final Path MYSQL = Kit.ROOT.resolve("target/mysql/bin/mysqld");

  private final Path program;
  private Optional<Process> server = Optional.empty();

  MariaDbServer(Path program) throws IOException {
    this.program = program;
    run(
        isMySql()
            ? command(program.toString(), "--initialize-insecure")
            : command(
                "mariadb-install-db",
                "--auth-root-authentication-method=normal",
                "--skip-test-db"));
    start();
  }

  @Override
  public void start() throws IOException {
    // A time zone, so that code which takes the server's local time for UTC fails.
    var command =
        command(
            program.toString(),
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + folder.resolve("socket"),
            "--default-time-zone=+05:45");
    // Snapshot isolation is the default from MariaDB 11.6 on. MySQL would open a second port.
    command.add(isMySql() ? "--mysqlx=off" : "--loose-innodb-snapshot-isolation=on");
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
    throw new IOException(program + " did not start: " + Files.readString(log));
  }

  @Override
  public void crash() {
    server.ifPresent(process -> process.destroyForcibly().onExit().join());
  }

  @Override
  String url(String database) {
    return (isMySql() ? "jdbc:mysql" : "jdbc:mariadb")
        + "://127.0.0.1:"
        + port
        + "/"
        + database
        + "?user=root";
  }

  @Override
  String firstDatabase() {
    return "mysql";
  }

  private boolean isMySql() {
    return program.equals(MYSQL);
  }

  private List<String> command(String program, String... arguments) {
    var command =
        new ArrayList<>(
            List.of(program, "--no-defaults", "--datadir=" + data, "--innodb-log-file-size=8M"));
    // A MariaDB that starts deletes the temporary tables of all others in its tmpdir.
    command.add("--tmpdir=" + folder);
    if (AS_ROOT) {
      command.add("--user=root");
    }
    command.addAll(List.of(arguments));
    return command;
  }
}

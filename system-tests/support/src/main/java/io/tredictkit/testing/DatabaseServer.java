package io.tredictkit.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** PostgreSQL, MariaDB or MySQL, with its data in a temporary folder and a port on loopback. */
public abstract class DatabaseServer implements AutoCloseable {
  static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

  final Path folder = Files.createTempDirectory("tredict-database-");
  final Path data = folder.resolve("data");
  final Path log = folder.resolve("log");
  final int port = Kit.freePort();
  private final AtomicInteger databases = new AtomicInteger();
  private final Thread atExit = new Thread(this::remove);

  DatabaseServer() throws IOException {
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  /** Starts one, or skips the test and says why. */
  public static DatabaseServer postgresql() throws IOException {
    Kit.require(PostgresServer.programs().isPresent(), "PostgreSQL's server is not installed");
    return new PostgresServer(PostgresServer.programs().orElseThrow());
  }

  public static DatabaseServer mariadb() throws IOException {
    Kit.require(Files.isExecutable(MariaDbServer.PROGRAM), "MariaDB's server is not installed");
    return new MariaDbServer(MariaDbServer.PROGRAM);
  }

  public static DatabaseServer mysql() throws IOException {
    Kit.require(Files.isExecutable(MariaDbServer.MYSQL), "MySQL's server is not in target/mysql");
    return new MariaDbServer(MariaDbServer.MYSQL);
  }

  /** Creates an empty database, and returns its JDBC URL with the user in it. */
  public String newDatabase() throws SQLException {
    String name = "shop" + databases.incrementAndGet();
    try (Connection admin = DriverManager.getConnection(url(firstDatabase()));
        Statement statement = admin.createStatement()) {
      statement.execute("create database " + name);
    }
    return url(name);
  }

  /** Stops it as a crash would: it has to recover from its log. */
  public abstract void crash() throws IOException;

  /** Returns once it takes connections. */
  public abstract void start() throws IOException;

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(atExit);
    remove();
  }

  abstract String url(String database);

  abstract String firstDatabase();

  void run(List<String> command) throws IOException {
    Path output = folder.resolve("output");
    var program = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    if (program.redirectOutput(output.toFile()).start().onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(output));
    }
  }

  private void remove() {
    try {
      crash();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

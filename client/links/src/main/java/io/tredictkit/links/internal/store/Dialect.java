package io.tredictkit.links.internal.store;

import io.tredictkit.links.LinkStoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** The little SQL that differs between the databases. */
public enum Dialect {
  H2("cast(extract(epoch from current_timestamp) * 1000 as bigint)"),
  POSTGRESQL("cast(extract(epoch from clock_timestamp()) * 1000 as bigint)"),
  MARIADB("timestampdiff(microsecond, '1970-01-01', utc_timestamp(6)) div 1000");

  /** The database's time, in milliseconds since 1970. */
  final String now;

  Dialect(String now) {
    this.now = now;
  }

  static Dialect of(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return switch (product) {
      case "H2" -> H2;
      case "PostgreSQL" -> POSTGRESQL;
      case "MariaDB", "MySQL" -> MARIADB;
      default ->
          throw new LinkStoreException(
              "tredict-links runs on H2, PostgreSQL, MariaDB and MySQL, and this database is "
                  + product,
              null);
    };
  }

  static String insert(String table, Collection<String> columns) {
    return "insert into " + table + values(columns);
  }

  /** Sets the columns of the row with that key, which it adds if it is missing, and locks it. */
  String upsert(String table, String key, Collection<String> columns) {
    return switch (this) {
      case H2 ->
          "merge into " + table + values(columns).replace(" values ", " key (" + key + ") values ");
      case POSTGRESQL ->
          insert(table, columns)
              + " on conflict ("
              + key
              + ") do update set "
              + assignments(columns, "excluded.%s");
      case MARIADB ->
          insert(table, columns) + " on duplicate key update " + assignments(columns, "values(%s)");
    };
  }

  static String placeholders(int count) {
    return "(?" + ", ?".repeat(count - 1) + ")";
  }

  private static String values(Collection<String> columns) {
    return " (" + String.join(", ", columns) + ") values " + placeholders(columns.size());
  }

  private static String assignments(Collection<String> columns, String value) {
    return columns.stream()
        .map(column -> column + " = " + value.replace("%s", column))
        .collect(Collectors.joining(", "));
  }

  /** The file that takes the tables to that format from the one before. */
  public String schemaFile(int format) {
    return "io/tredictkit/links/schema/"
        + name().toLowerCase(Locale.ROOT)
        + ("/V" + format + "__tredict_links.sql");
  }
}

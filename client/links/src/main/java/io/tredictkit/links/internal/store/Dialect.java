package io.tredictkit.links.internal.store;

import io.tredictkit.links.LinkStoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;

/** The little SQL that differs between the databases. */
public enum Dialect {
  H2(
      "cast(extract(epoch from current_timestamp) * 1000 as bigint)",
      "merge into tredict_customer (customer_id) key (customer_id) values (?)"),
  POSTGRESQL(
      "cast(extract(epoch from clock_timestamp()) * 1000 as bigint)",
      "insert into tredict_customer (customer_id) values (?) on conflict (customer_id)"
          + " do update set user_id = tredict_customer.user_id"),
  MARIADB(
      "timestampdiff(microsecond, '1970-01-01', utc_timestamp(6)) div 1000",
      "insert into tredict_customer (customer_id) values (?)"
          + " on duplicate key update user_id = user_id");

  /** The database's time, in milliseconds since 1970. */
  final String now;

  /** Locks a customer's row, after adding it if it is missing. */
  final String lockCustomer;

  Dialect(String now, String lockCustomer) {
    this.now = now;
    this.lockCustomer = lockCustomer;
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

  /** The file that takes the tables to that format from the one before. */
  public String schemaFile(int format) {
    return "io/tredictkit/links/schema/"
        + name().toLowerCase(Locale.ROOT)
        + ("/V" + format + "__tredict_links.sql");
  }
}

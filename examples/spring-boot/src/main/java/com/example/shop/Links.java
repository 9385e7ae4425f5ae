package com.example.shop;

import com.example.shop.Link.Status;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The link table. A move names the status that it expects, so it cannot undo a newer one. */
@Repository
class Links {
  private final JdbcClient db;

  Links(JdbcClient db) {
    this.db = db;
  }

  Optional<Link> withId(String tredictId) {
    return db.sql("select * from link where tredict_id = ?")
        .param(tredictId)
        .query(Link.class)
        .optional();
  }

  Optional<Link> current(String customer) {
    return db.sql("select * from link where customer = ? and status <> 'CANCELLED'")
        .param(customer)
        .query(Link.class)
        .optional();
  }

  List<Link> unconfirmed() {
    return db.sql("select * from link where status in ('PENDING', 'CANCELLING')")
        .query(Link.class)
        .list();
  }

  void addPending(String tredictId, String customer) {
    db.sql("insert into link (tredict_id, customer, status) values (?, ?, 'PENDING')")
        .params(tredictId, customer)
        .update();
  }

  void cancel(String customer) {
    db.sql("update link set status = 'CANCELLING' where customer = ? and status <> 'CANCELLED'")
        .param(customer)
        .update();
  }

  void move(Link link, Status next) {
    db.sql("update link set status = ? where tredict_id = ? and status = ?")
        .params(next.name(), link.tredictId(), link.status().name())
        .update();
  }

  void forget(Link link) {
    db.sql("delete from link where tredict_id = ?").param(link.tredictId()).update();
  }

  /** Returns true to one caller only, however many threads and servers ask. */
  boolean reserve(Link link, Instant now, Instant until) {
    String sql =
        """
        update link set reserved_until = ? where tredict_id = ? and status = ?
        and (reserved_until is null or reserved_until <= ?)""";
    return db.sql(sql).params(until, link.tredictId(), link.status().name(), now).update() == 1;
  }

  void release(Link link) {
    db.sql("update link set reserved_until = null where tredict_id = ?")
        .param(link.tredictId())
        .update();
  }
}

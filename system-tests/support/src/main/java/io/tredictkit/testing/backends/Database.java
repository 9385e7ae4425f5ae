package io.tredictkit.testing.backends;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** All that outlasts a restart, and the sessions. */
public final class Database {
  /** The links for which a background job has work. */
  public final Set<Link> jobs = ConcurrentHashMap.newKeySet();

  private final Map<String, Link> links = new ConcurrentHashMap<>();
  private final Map<String, Customer> byName = new ConcurrentHashMap<>();
  private final Map<String, Customer> bySession = new ConcurrentHashMap<>();

  /** Adds the row if it is missing. */
  public Link link(String athlete) {
    return links.computeIfAbsent(athlete, Link::new);
  }

  /** Ends the customer's sessions too. */
  public void delete(Customer customer) {
    byName.values().remove(customer);
    bySession.values().removeIf(customer::equals);
  }

  /** Adds the customer if they are new, and returns a session's id. */
  String signIn(String name) {
    String session = UUID.randomUUID().toString();
    bySession.put(session, byName.computeIfAbsent(name, unused -> new Customer()));
    return session;
  }

  /** Many sites keep their sessions in memory. */
  void endAllSessions() {
    bySession.clear();
  }

  Optional<Customer> customer(String session) {
    return Optional.ofNullable(bySession.get(session));
  }
}

package io.tredictkit.testing.backends;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A row of the database: a user of the partner's site. */
public final class Customer {
  /** The authorization codes of their unfinished handshakes, one for each tab. */
  public final Set<String> openCodes = new HashSet<>();

  /** Their athlete, or null. */
  public Link link;

  /** The athlete whom they gave up last, or null. */
  public Link formerLink;

  public boolean pays = true;

  private final Lock lock = new ReentrantLock(true);

  /** Requests get the lock in the order of their arrival. */
  public Page locked(Supplier<Page> request) {
    lock.lock();
    try {
      return request.get();
    } finally {
      lock.unlock();
    }
  }
}

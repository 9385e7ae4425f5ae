package io.tredictkit.mock.junit;

/**
 * Faults and settings that last until {@link #close}. Other people's faults stay, and so do
 * athletes, handshakes, the clock and the journal.
 *
 * <pre>{@code
 * try (TemporaryChanges changes = partner.temporaryChanges()) {
 *   changes.partner().onAnyOperation().respond(503);
 * }
 * }</pre>
 */
public final class TemporaryChanges implements AutoCloseable {
  private final MockPartner partner;
  private final UndoLog log;

  TemporaryChanges(MockPartner partner, UndoLog log) {
    this.partner = partner;
    this.log = log;
  }

  /** Returns the same partner, as the object through which to make the changes. */
  public MockPartner partner() {
    return partner;
  }

  /**
   * Clears the faults that were armed through {@link #partner}, and puts back the settings that
   * were changed through it.
   *
   * @throws AssertionError afterwards, if a fault was begun but never armed
   */
  @Override
  public void close() {
    log.undo();
    partner.requireFaultsArmed();
  }
}

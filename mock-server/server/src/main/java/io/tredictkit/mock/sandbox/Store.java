package io.tredictkit.mock.sandbox;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps sandboxes beyond the end of the process. A sandbox writes first, and then changes. */
public interface Store {
  /** For a mock that lives in memory. */
  Store NONE = (clientId, bookmark, change) -> {};

  /**
   * Writes all of a change together with the partner's bookmark, or nothing.
   *
   * @throws Refusal of the kind {@code NOT_STORED}, if nothing was written
   */
  void write(String clientId, Bookmark bookmark, Consumer<Writer> change);

  /** What a change to one partner can consist of. */
  interface Writer {
    void create(Blueprint blueprint);

    /** Replaces the seed and the settings that a reset returns to. */
    void redeclare(Blueprint blueprint);

    /** Drops everything that is not in the blueprint. */
    void reset(Blueprint blueprint);

    void delete();

    void settings(Partner partner);

    void athlete(@Nullable Athlete before, Athlete after);

    void handshake(Handshake handshake);

    void forgetHandshake(String registerCode);
  }
}

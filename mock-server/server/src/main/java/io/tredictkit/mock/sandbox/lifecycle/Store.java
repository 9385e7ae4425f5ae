package io.tredictkit.mock.sandbox.lifecycle;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps sandboxes beyond the end of the process. A sandbox writes first, and then changes. */
public interface Store {
  /** For a mock that lives in memory. */
  Store NONE = (clientId, clockAndDraws, change) -> {};

  /**
   * Writes all of a change together with the partner's clock and draws, or nothing.
   *
   * @throws Refusal of the kind {@code NOT_STORED}, if nothing was written
   */
  void write(String clientId, ClockAndDraws clockAndDraws, Consumer<Writer> change);

  /** What a change to one partner can consist of. */
  interface Writer {
    void create(ResetPoint resetPoint);

    /** Replaces the seed and the settings that a reset returns to. */
    void redeclare(ResetPoint resetPoint);

    /** Drops everything that is not in the reset point. */
    void reset(ResetPoint resetPoint);

    void delete();

    void settings(Partner partner);

    void athlete(@Nullable Athlete before, Athlete after);

    void handshake(Handshake handshake);

    void forgetHandshake(String registerCode);
  }
}

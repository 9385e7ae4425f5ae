package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.journal.Call;
import java.time.Instant;

/** A call that has been answered, and whose operation runs when the partner's clock is at due. */
public record LateEffect(Instant due, Call call) {}

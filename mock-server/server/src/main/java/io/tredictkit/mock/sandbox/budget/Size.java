package io.tredictkit.mock.sandbox.budget;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.faults.Fault;
import io.tredictkit.mock.sandbox.faults.LateEffects;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.handshakes.Submissions;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What something counts towards the limits. The bytes are estimates, which err upwards. */
record Size(long partners, long athletes, long bytes) {
  static final Size NONE = new Size(0, 0, 0);

  /** The smallest account. It includes three steps, so that it can be activated and removed. */
  private static final long ATHLETE = 338;

  private static final long STEP = 40;

  /** Of a value, or of a list of values. */
  static Size of(@Nullable Object held) {
    if (held instanceof List<?> list) {
      return list.stream().map(Size::of).reduce(NONE, Size::plus);
    }
    return held == null
        ? NONE
        : new Size(held instanceof Partner ? 1 : 0, held instanceof Athlete ? 1 : 0, bytes(held));
  }

  /** With its key, and its places in lists and directories. */
  static long bytes(Object held) {
    if (held instanceof Journal.Entry entry) {
      Journal.Result result = entry.result();
      return 320 + text(entry.call()) + text(result.reason(), result.unknownClientId());
    } else if (held instanceof Handshake) {
      return 290;
    } else if (held instanceof Athlete athlete) {
      Profile who = athlete.profile();
      return ATHLETE
          + text(who.userId(), who.email(), who.firstName(), who.lastName())
          + (athlete.password() == null ? 0 : 112)
          + STEP * Math.max(0, athlete.history().size() - 3);
    } else if (held instanceof Partner partner) {
      // With an empty sandbox, and the settings that a reset returns to.
      String url = partner.landingUrl() == null ? null : partner.landingUrl().text();
      return 3_300 + 2 * text(partner.clientId(), partner.clientSecret(), partner.name(), url);
    } else if (held instanceof Fault fault) {
      return fault.effect() instanceof Effect.Status script
          ? 400 + text(script.body(), script.contentType(), script.retryAfter())
          : 400;
    } else if (held instanceof LateEffects.Pending late) {
      return 340 + text(late.call());
    } else if (held instanceof Submissions.Submission) {
      return 440;
    } else if (held instanceof NewPartner draft) {
      return ATHLETE * (draft.users().size() + draft.eventList().size());
    } else if (held instanceof BillingHistory imported) {
      return 200 + STEP * imported.size();
    }
    // A visit, a hint, a login or a counter.
    return 200;
  }

  Size plus(Size other) {
    return new Size(partners + other.partners, athletes + other.athletes, bytes + other.bytes);
  }

  Size minus(Size other) {
    return new Size(partners - other.partners, athletes - other.athletes, bytes - other.bytes);
  }

  private static long text(Call call) {
    return text(call.method(), call.path(), call.userId());
  }

  private static long text(@Nullable String... texts) {
    long characters = 0;
    for (String text : texts) {
      characters += text == null ? 0 : text.length();
    }
    return 2 * characters;
  }
}

package io.tredictkit.mock.dashboard;

import static io.tredictkit.mock.sandbox.input.TextRules.word;

import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.faults.LateEffect;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Visits;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the dashboard shows at one moment. Its size does not grow with a partner's athletes.
 *
 * @param partner absent if the one asked for does not exist
 */
record Overview(List<String> clientIds, @Nullable Shown partner, Newest<Request> unmatched) {
  private static final int REQUESTS = 100;
  private static final int OTHERS = 20;

  /** The end of a list, newest first, and the length of the whole. */
  record Newest<T>(List<T> items, long total) {
    /** For a list that has dropped so many older items. */
    Newest<T> after(long discarded) {
      return new Newest<>(items, total + discarded);
    }

    static <S, T> Newest<T> of(List<S> oldestFirst, int most, Function<S, T> view) {
      int size = oldestFirst.size();
      return new Newest<>(
          IntStream.range(0, Math.min(most, size))
              .mapToObj(back -> view.apply(oldestFirst.get(size - 1 - back)))
              .toList(),
          size);
    }
  }

  record Shown(
      String clientId,
      String clientSecret,
      String name,
      @Nullable String landingUrl,
      ClockReading clock,
      Limit rateLimit,
      Map<String, Object> assumptions,
      AthletePage athletes,
      Newest<OpenCode> handshakes,
      Newest<Armed> faults,
      Newest<Late> lateEffects,
      Newest<Request> journal,
      Newest<Seen> visits,
      Newest<Found> findings,
      Newest<Found> hints) {}

  record Limit(boolean enabled, int requests, String per, String perInWords) {}

  record Seen(Instant at, String kind, String registerCode, @Nullable String userId) {}

  record OpenCode(String registerCode, Instant expiresAt) {}

  record Armed(String id, String operation, String summary) {}

  record Late(Instant due, String method, String path) {}

  record Request(
      Instant at,
      String method,
      String path,
      @Nullable Integer status,
      @Nullable String reason,
      boolean late,
      boolean repeated,
      @Nullable String unknownClientId) {}

  record Found(String kind, String message) {}

  /** With an empty {@code clientId} it shows the first partner. */
  static Overview of(Sandboxes sandboxes, String clientId, AthletePage.Filter filter) {
    List<String> ids = sandboxes.clientIds();
    Sandbox sandbox = sandboxes.find(clientId.isEmpty() && !ids.isEmpty() ? ids.get(0) : clientId);
    return new Overview(
        ids,
        sandbox == null ? null : shown(sandbox, filter),
        requests(sandboxes.unmatched(null, null)));
  }

  private static Shown shown(Sandbox sandbox, AthletePage.Filter filter) {
    Partner partner = sandbox.partner();
    RateLimit limit = partner.rateLimit();
    List<AthleteSnapshot> athletes = sandbox.athletes();
    ClockReading clock = sandbox.clock();
    Map<String, Object> assumptions = partner.assumptions().byKey();
    assumptions.put(Assumptions.LAG_KEY, Durations.brief(partner.assumptions().eventListLag()));
    return new Shown(
        partner.clientId(),
        partner.clientSecret(),
        partner.name(),
        partner.landingUrl() == null ? null : partner.landingUrl().text(),
        clock,
        new Limit(
            limit.enabled(),
            limit.requests(),
            Durations.brief(limit.per()),
            Durations.afterPer(limit.per())),
        assumptions,
        AthletePage.of(athletes, clock.now(), filter),
        Newest.of(
            sandbox.usableHandshakes(), OTHERS, h -> new OpenCode(h.registerCode(), h.expiresAt())),
        Newest.of(sandbox.faults(), OTHERS, FaultSummary::of),
        lateEffects(sandbox.lateEffects()),
        requests(sandbox.journal(null, null, /* after= */ 0)),
        visits(sandbox.visits()),
        Newest.of(sandbox.findings(), OTHERS, f -> new Found(word(f.kind()), f.message())),
        Newest.of(sandbox.hints(), OTHERS, h -> new Found(word(h.kind()), h.message())));
  }

  /** A fault that leaves the answer as it is has no reason of its own. */
  private static @Nullable String explained(Journal.Result result) {
    String fault = "the scripted fault " + result.faultId();
    if (result.faultId() == null || (result.reason() != null && result.reason().contains(fault))) {
      return result.reason();
    }
    return "struck by " + fault + (result.reason() == null ? "" : "; " + result.reason());
  }

  /** Unlike the other lists, this one begins with what happens next. */
  private static Newest<Late> lateEffects(List<LateEffect> all) {
    return new Newest<>(
        all.stream()
            .limit(OTHERS)
            .map(one -> new Late(one.due(), one.call().method(), one.call().path()))
            .toList(),
        all.size());
  }

  private static Newest<Seen> visits(Visits.Excerpt all) {
    return Newest.of(
            all.visits(),
            OTHERS,
            v -> new Seen(v.at(), word(v.kind()), v.registerCode(), v.userId()))
        .after(all.discarded());
  }

  private static Newest<Request> requests(Journal.Excerpt journal) {
    return Newest.of(
            journal.entries(),
            REQUESTS,
            entry ->
                new Request(
                    entry.at(),
                    entry.call().method(),
                    entry.call().path(),
                    entry.result().status(),
                    explained(entry.result()),
                    entry.late(),
                    entry.result().repeated(),
                    entry.result().unknownClientId()))
        .after(journal.discarded());
  }
}

package io.tredictkit.check.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Who;
import io.tredictkit.mock.junit.UserState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each row is a history, with ten seconds between its events. An act is {@code move athlete
 * status}, with {@code B} in front for the second customer and {@code ~} for a form from before a
 * cancellation. A call is {@code +athlete} for an activation or {@code -athlete} for a removal, and
 * then Tredict's status or a fault. {@code &} in place of a comma leaves no time in between.
 */
class RulesTest {
  private final List<Deed> deeds = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private final Map<String, UserState> athletes = new LinkedHashMap<>();
  private Instant now = Instant.EPOCH;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          finish x, +x 200                                         |
          finish x                                                 | NEVER_ACTIVATED
          finish x, +x PAGE_200                                    | NEVER_ACTIVATED
          finish x, +x ERROR, +x 200                               |
          finish x, +x LOST, +x 200                                | ACTIVATED_TWICE
          finish x, +x 200, finish_same x, +x 200                  |
          wrong_code x, +x 403                                     | FORGERY_ACCEPTED
          finish x, +x 200, cancel                                 | STILL_BILLED
          finish x, +x ERROR, cancel, +x 200                       | STILL_BILLED
          finish x, +x 200, cancel, reload x                       | STILL_BILLED
          finish x, +x 403, +x 403, +x 403, +x 403, +x 403, +x 403 | KEEPS_CALLING
          finish x, +x 200, cancel, connect                        |
          finish x, +x 200, delete - 409                           |
          finish x, +x 200, delete                                 | STILL_BILLED
          finish x, +x 200, finish y                               |
          finish x, +x 200, finish y, -x 200, +y 200               |
          finish x, +x 200, finish y, +y 200                       | TWO_ATHLETES
          cancel, ~ finish x                                       |
          cancel, ~ finish x, +x 200                               |
          finish x, +x 200, cancel, -x 200, finish y 402           |
          finish x, +x 200, cancel, -x 200, subscribe, finish y 402 | NEVER_ACTIVATED
          finish x, +x 200, cancel, finish_same x & -x 200         |
          finish x, +x 200, cancel, finish_same x, -x 200          | REMOVED_WRONGLY
          finish x, +x 200, B steal x, B cancel, -x 200            | OTHERS_ATHLETE
          finish x, +x 200, B steal x & +x 200                     | OTHERS_ATHLETE
          finish x, +x 200, cancel, -x 200, B take_over x          |
          finish x, +x 200, cancel, -x 200, B take_over x, +x 200, delete, -x 200 | OTHERS_ATHLETE
          finish x, +x 200, cancel - 502, restart                  |
          finish x, +x 200, cancel, restart                        | STILL_BILLED
          finish x, +x 200, cancel, -x LOST, -x 404, -x 404        |
          finish x, +x 200, cancel, -x LOST, -x 404, -x 404, -x 404 | KEEPS_CALLING
          """)
  void historyIsJudged(String events, Mistake expected) {
    for (String event : events.split("(?=[,&])", -1)) {
      now = now.plusMillis(event.startsWith("&") ? 1 : 10_000);
      List<String> words =
          new ArrayList<>(List.of(event.replaceFirst("^[,&]", "").strip().split(" ", -1)));
      if (words.get(0).matches("[+-].")) {
        call(words.get(0).charAt(0) == '+', words.get(0).substring(1), words.get(1));
      } else {
        act(words.remove("B") ? Who.B : Who.A, words.remove("~"), words);
      }
    }

    assertThat(Rules.judge(new History(deeds, calls, athletes)).map(Breach::mistake))
        .isEqualTo(Optional.ofNullable(expected));
  }

  private void act(Who who, boolean mayBeVoid, List<String> words) {
    Move move = Move.valueOf(words.get(0).toUpperCase(Locale.ROOT));
    String athlete = words.size() > 1 ? words.get(1) : "";
    int status = words.size() > 2 ? Integer.parseInt(words.get(2)) : 0;
    var ending = new Deed.Ending(now.plusMillis(50), status, Optional.empty());
    deeds.add(
        new Deed(
            new Act(who, move, false, List.of()),
            now,
            athlete,
            false,
            mayBeVoid,
            Optional.of(ending)));
    if ((move.finishes() || move.forges()) && athletes.get(athlete) != UserState.ACTIVE) {
      athletes.put(athlete, UserState.LINKED);
    }
  }

  private void call(boolean activates, String athlete, String answer) {
    Optional<Fault> fault =
        Optional.of(answer).filter(text -> !text.matches("\\d+")).map(Fault::valueOf);
    int status = fault.isPresent() ? 0 : Integer.parseInt(answer);
    Call.Kind kind = activates ? Call.Kind.ACTIVATION : Call.Kind.REMOVAL;
    var call = new Call(calls.size(), now, athlete, kind, status, fault, false, false);
    calls.add(call);
    if (call.getsThrough()) {
      athletes.put(athlete, activates ? UserState.ACTIVE : UserState.REMOVED);
    }
  }
}

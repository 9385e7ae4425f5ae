package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.control.generated.AssignmentInputJson;
import io.tredictkit.mock.control.generated.HistoryJson;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.Step;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.util.JsonParserDelegate;

/** Reads a copy of Tredict's event list, and holds the text of only one athlete at a time. */
public final class EventListReader {
  public static final long LARGEST = 256L * 1024 * 1024;

  private static final int MOST_IN_A_LIST = 10_000;
  private static final int LONGEST_DATE = 100;

  private static final JsonFactory PARSERS =
      StrictReader.parsers(LONGEST_DATE)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private final StrictReader reader = new StrictReader("the event list", true);

  /**
   * Returns each athlete's given steps, in the order of the list.
   *
   * @param onEach sees each history before it joins the result, and may refuse
   */
  public Map<String, BillingHistory> read(InputStream json, Consumer<BillingHistory> onEach)
      throws IOException {
    Map<String, BillingHistory> histories = new LinkedHashMap<>();
    try (JsonParser parser =
        new ShortLists(PARSERS.createParser(ObjectReadContext.empty(), json))) {
      reader.readEach(
          parser,
          HistoryJson.class,
          (userId, given) -> {
            Budget.requireAtMost(0, histories.size() + 1L);
            BillingHistory history = history(TextRules.requireUserId(userId), given);
            onEach.accept(history);
            histories.put(userId, history);
          });
    } catch (JacksonIOException e) {
      throw requireNonNull(e.getCause());
    }
    return histories;
  }

  private static BillingHistory history(String userId, HistoryJson given) {
    BillingHistory history =
        withAll(
            BillingHistory.EMPTY,
            userId + ".activationDates",
            given.getActivationDates(),
            dated(Step.Kind.GIVEN_ACTIVATION));
    history =
        withAll(
            history,
            userId + ".removalDates",
            given.getRemovalDates(),
            dated(Step.Kind.GIVEN_REMOVAL));
    return withAll(
        history, userId + ".assignments", given.getAssignments(), EventListReader::assignment);
  }

  private static <T> BillingHistory withAll(
      BillingHistory start, String field, @Nullable List<T> entries, Function<T, Step> step) {
    BillingHistory history = start;
    for (int i = 0; entries != null && i < entries.size(); i++) {
      try {
        history = history.after(step.apply(entries.get(i)));
      } catch (Refusal refusal) {
        String part = requireNonNull(refusal.field());
        throw Refusal.badInput(
            field + "[" + i + "]" + (part.isEmpty() ? "" : "." + part), refusal.complaint());
      }
    }
    return history;
  }

  private static Function<String, Step> dated(Step.Kind kind) {
    return text -> new Step(kind, date("", text));
  }

  private static Step assignment(AssignmentInputJson given) {

    return new Step(
        Step.Kind.GIVEN_ASSIGNMENT, date("assignedAt", given.getAssignedAt()), given.getMonths());
  }

  private static Instant date(String field, String text) {
    Instant date = TimeText.instant(field, text);
    if (!PartnerClock.requireReading(field, date).equals(date)) {
      throw Refusal.badInput(
          field, "is finer than a millisecond, and could not be served as given");
    }
    return date;
  }

  /** Stops at the first entry too many, since one athlete's lists are held as text. */
  private static final class ShortLists extends JsonParserDelegate {
    ShortLists(JsonParser parser) {
      super(parser);
    }

    @Override
    public @Nullable JsonToken nextToken() {
      JsonToken token = super.nextToken();
      TokenStreamContext list =
          token == JsonToken.START_OBJECT ? streamReadContext().getParent() : streamReadContext();
      if (list.inArray() && list.getCurrentIndex() >= MOST_IN_A_LIST) {
        throw Refusal.badInput(StrictReader.path(list.getParent()), "has more than 10,000 entries");
      }
      return token;
    }
  }
}

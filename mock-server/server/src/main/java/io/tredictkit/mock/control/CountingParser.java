package io.tredictkit.mock.control;

import io.tredictkit.mock.sandbox.budget.Budget;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/** Stops at the first partner or athlete too many. 16 MiB have room for five million of either. */
final class CountingParser extends JsonParserDelegate {
  private int partners;
  private int athletes;

  CountingParser(JsonParser parser) {
    super(parser);
  }

  @Override
  public @Nullable JsonToken nextToken() {
    JsonToken token = super.nextToken();
    // An athlete or a partner may also be written as [].
    if (token != null && token.isStructStart() && streamReadContext().getParent().inArray()) {
      String list = streamReadContext().getParent().getParent().currentName();
      partners += "partners".equals(list) ? 1 : 0;
      athletes += "users".equals(list) ? 1 : 0;
      Budget.requireAtMost(partners, athletes);
    }
    return token;
  }
}

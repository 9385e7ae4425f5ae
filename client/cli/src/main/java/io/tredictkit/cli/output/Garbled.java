package io.tredictkit.cli.output;

import io.tredictkit.client.internal.billing.Lookalike;
import java.util.LinkedHashMap;
import java.util.Map;

/** How the results spell an id that looks garbled. */
public final class Garbled {
  private Garbled() {}

  public static String sentence(Lookalike garbled) {
    String meant = Words.some(garbled.mayMean());
    return garbled.id()
        + switch (garbled.cause()) {
          case LETTER_CASE ->
              " differs from the known id " + meant + " only in letter case, which counts.";
          case TYPO -> " differs from the known id " + meant + " by one slip of the keys.";
          case NUMBER ->
              (" looks like an id that a spreadsheet has turned into a number, perhaps " + meant)
                  + ". Format the column as text, and fill it again.";
        };
  }

  static Map<String, Object> toJson(Lookalike garbled) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", garbled.id());
    json.put(
        "cause",
        switch (garbled.cause()) {
          case LETTER_CASE -> "letterCase";
          case TYPO -> "typo";
          case NUMBER -> "number";
        });
    json.put("mayMean", garbled.mayMean());
    return json;
  }
}

package io.tredictkit.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the list of mutants that can do no harm. */
final class HarmlessMutants {
  private HarmlessMutants() {}

  /** The reasons, by the mutants' names. */
  static Map<String, String> read() throws IOException {
    Map<String, String> reasons = new LinkedHashMap<>();
    try (InputStream list = HarmlessMutants.class.getResourceAsStream("harmless-mutants.txt")) {
      new String(list.readAllBytes(), UTF_8)
          .replaceAll("\\R +", "\t")
          .lines()
          .filter(entry -> !entry.isBlank() && !entry.startsWith("#"))
          .map(entry -> (entry + "\t").split("\t", 2))
          .forEach(entry -> reasons.put(entry[0], entry[1].replace('\t', ' ').strip()));
    }
    return reasons;
  }
}

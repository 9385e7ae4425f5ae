package io.tredictkit.check.internal.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;

/** The report for programs. */
final class JsonReport {
  private JsonReport() {}

  static String of(Results results) {
    var scenarios = new JsonArray();
    for (Result result : results.scenarios()) {
      var scenario = new JsonObject();
      scenario.addProperty("name", result.name());
      scenario.addProperty("result", result.outcome().toString());
      scenario.addProperty("message", result.message());
      scenario.addProperty("seconds", result.seconds());
      scenarios.add(scenario);
    }
    var report = new JsonObject();
    report.add("scenarios", scenarios);
    var notes = new JsonArray();
    results.notes().forEach(notes::add);
    report.add("notes", notes);
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(report)
        + "\n";
  }
}

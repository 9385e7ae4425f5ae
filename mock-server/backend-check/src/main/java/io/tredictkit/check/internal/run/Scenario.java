package io.tredictkit.check.internal.run;

import java.util.function.Consumer;

/**
 * One row of the table in the manual, and the code that plays it.
 *
 * @param does completes "The check ..."
 * @param passesIf completes "It passes if ..."
 */
public record Scenario(
    String name,
    Round round,
    boolean harsh,
    String does,
    String passesIf,
    Advice advice,
    Consumer<Trial> script) {

  public Scenario(
      String name,
      Round round,
      String does,
      String passesIf,
      Advice advice,
      Consumer<Trial> script) {
    this(name, round, false, does, passesIf, advice, script);
  }

  public Scenario onlyIfHarsh() {
    return new Scenario(name, round, true, does, passesIf, advice, script);
  }
}

package io.tredictkit.check.internal.settings;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings as they were given, before they are checked as a whole. */
public final class Choices {
  private final Map<Setting, Given> values = new EnumMap<>(Setting.class);
  private final Map<Setting, List<Step>> steps = new EnumMap<>(Setting.class);

  /** Takes a flag's value, which wins over the config file's. */
  public void set(Setting setting, String text) {
    Given given = new Given(text, setting.flag(), Path.of(""));
    if (setting.takesSteps()) {
      steps.put(setting, List.of(given.request("GET")));
    } else {
      values.put(setting, given);
    }
  }

  /** Adds what has not been set yet. */
  public void readConfig(String file) {
    ConfigFile.read(new Given(file, "--config", Path.of("")).file(), this);
  }

  void offer(Setting setting, Given given) {
    values.putIfAbsent(setting, given);
  }

  void offer(Setting setting, List<Step> given) {
    steps.putIfAbsent(setting, given);
  }

  Optional<Given> get(Setting setting) {
    return Optional.ofNullable(values.get(setting));
  }

  List<Given> allOf(Setting... settings) {
    return Stream.of(settings).flatMap(setting -> get(setting).stream()).toList();
  }

  List<Step> steps(Setting setting) {
    return steps.getOrDefault(setting, List.of());
  }
}

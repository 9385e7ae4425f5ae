package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** Versions that Maven writes into the jar. */
public final class Build {
  private static final Map<String, String> VALUES =
      Resources.properties(Build.class, "build.properties");

  public static final String VERSION = requireNonNull(VALUES.get("version"));

  public static final String SWAGGER_UI_VERSION = requireNonNull(VALUES.get("swagger-ui"));
  static final String PICO_VERSION = requireNonNull(VALUES.get("pico"));

  private Build() {}
}

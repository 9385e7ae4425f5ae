package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import java.util.Properties;

/** Versions that Maven writes into the jar. */
public final class Build {
  private static final Properties VALUES = Resources.properties(Build.class, "build.properties");

  public static final String VERSION = requireNonNull(VALUES.getProperty("version"));

  public static final String SWAGGER_UI_VERSION = requireNonNull(VALUES.getProperty("swagger-ui"));
  static final String PICO_VERSION = requireNonNull(VALUES.getProperty("pico"));

  private Build() {}
}

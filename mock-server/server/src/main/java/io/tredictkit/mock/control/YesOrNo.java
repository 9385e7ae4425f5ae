package io.tredictkit.mock.control;

import java.util.Locale;
import java.util.Optional;

/** Reads a switch as people write it in YAML and in environment variables. */
public final class YesOrNo {
  private YesOrNo() {}

  public static Optional<Boolean> read(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> Optional.of(true);
      case "false", "no", "off", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}

package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;

/** Reads the UTF-8 files in the jar. A name is relative to the package of {@code owner}. */
public final class Resources {
  private Resources() {}

  public static String text(Class<?> owner, String name) {
    try {
      return new ClassPathResource(name, owner).getContentAsString(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Map<String, String> properties(Class<?> owner, String name) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text(owner, name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toUnmodifiableMap(key -> key, properties::getProperty));
  }
}

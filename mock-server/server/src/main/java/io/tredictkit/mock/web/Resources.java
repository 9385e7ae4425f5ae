package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.springframework.core.io.support.PropertiesLoaderUtils.loadProperties;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;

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

  public static Properties properties(Class<?> owner, String name) {
    try {
      return loadProperties(new EncodedResource(new ClassPathResource(name, owner), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package com.example.shop;

import com.samskivert.mustache.Mustache;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The time zone of the shop's books, in which the templates show every {@link Instant}. */
@Configuration
class ShopTime {
  static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm z", Locale.ENGLISH).withZone(ZONE);

  @Bean
  Mustache.Compiler templates(Mustache.TemplateLoader loader) {
    return Mustache.compiler()
        .withLoader(loader)
        .withFormatter(
            value -> value instanceof Instant time ? FORMAT.format(time) : String.valueOf(value));
  }
}

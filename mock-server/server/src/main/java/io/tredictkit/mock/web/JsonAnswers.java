package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializerBase;

/** Writes the adapters' JSON: no nulls, and times always with milliseconds and a Z. */
@Component
public final class JsonAnswers {
  /** Not a pattern, whose fraction goes through BigDecimal and slows down each handshake. */
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private final JsonMapper mapper =
      JsonMapper.builder()
          .addModule(new SimpleModule().addSerializer(new Timestamps()))
          .changeDefaultPropertyInclusion(v -> v.withValueInclusion(JsonInclude.Include.NON_NULL))
          .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  /** For the controllers' answers. */
  JacksonJsonHttpMessageConverter converter() {
    var converter = new JacksonJsonHttpMessageConverter(mapper);
    converter.setDefaultCharset(UTF_8);
    return converter;
  }

  public void send(HttpServletResponse response, Object value) throws IOException {
    response.setContentType("application/json;charset=UTF-8");
    try {
      writeTo(response.getOutputStream(), value);
    } catch (JacksonException e) {
      // As itself, Tomcat knows that the caller has gone, and logs nothing.
      if (e.getCause() instanceof IOException gone) {
        throw gone;
      }
      throw e;
    }
  }

  public void writeTo(OutputStream out, Object value) {
    mapper.writeValue(out, value);
  }

  private static final class Timestamps extends ToStringSerializerBase {
    Timestamps() {
      super(Instant.class);
    }

    @Override
    public String valueToString(Object instant) {
      return TIMESTAMP.format((Instant) instant);
    }
  }
}

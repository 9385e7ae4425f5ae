package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Writes what controllers return: no nulls, and times always with milliseconds and a Z. */
public final class JsonAnswers extends AbstractHttpMessageConverter<Object> {
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter();

  private final JsonMapper mapper =
      JsonMapper.builder()
          .addModule(new SimpleModule().addSerializer(Instant.class, new Timestamps()))
          .changeDefaultPropertyInclusion(v -> v.withValueInclusion(JsonInclude.Include.NON_NULL))
          .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  public JsonAnswers() {
    super(UTF_8, MediaType.APPLICATION_JSON);
  }

  /** For an answer that does not go through Spring MVC. */
  public void send(HttpServletResponse response, Object value) throws IOException {
    response.setContentType("application/json;charset=UTF-8");
    writeTo(response.getOutputStream(), value);
  }

  public void writeTo(OutputStream out, Object value) {
    mapper.writeValue(out, value);
  }

  @Override
  protected boolean supports(Class<?> type) {
    return true;
  }

  @Override
  protected boolean canRead(@Nullable MediaType mediaType) {
    return false;
  }

  @Override
  protected Object readInternal(Class<?> type, HttpInputMessage message) {
    throw new UnsupportedOperationException("This converter only writes");
  }

  @Override
  protected void writeInternal(Object value, HttpOutputMessage message) throws IOException {
    writeTo(message.getBody(), value);
  }

  private static final class Timestamps extends ValueSerializer<Instant> {
    @Override
    public void serialize(Instant time, JsonGenerator json, SerializationContext context) {
      json.writeString(TIMESTAMP.format(time));
    }
  }
}

package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializerBase;

/** Writes the adapters' JSON: no nulls, and times always with milliseconds and a Z. */
public final class JsonAnswers implements HandlerMethodReturnValueHandler {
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

  @Override
  public boolean supportsReturnType(MethodParameter returned) {
    return returned.getContainingClass().isAnnotationPresent(RestController.class);
  }

  /** Unlike a message converter, this flushes nothing, so that a short answer states its length. */
  @Override
  public void handleReturnValue(
      @Nullable Object value,
      MethodParameter returned,
      ModelAndViewContainer handled,
      NativeWebRequest request)
      throws IOException {
    handled.setRequestHandled(true);
    send(
        requireNonNull(request.getNativeResponse(HttpServletResponse.class)),
        requireNonNull(value));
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

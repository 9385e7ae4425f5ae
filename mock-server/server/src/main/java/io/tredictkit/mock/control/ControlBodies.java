package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.control.generated.FaultInputJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.limits.Quota;
import io.tredictkit.mock.web.HttpRefusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Reads request bodies of a bounded size as JSON, whatever their content type says. */
public final class ControlBodies implements HandlerMethodArgumentResolver {
  /** So that a full mock can still be steered. */
  private static final int FREE_BYTES = 32 * 1024;

  private final StrictReader reader = new StrictReader("the body", true);
  private final JsonFactory parsers = StrictReader.parsers(64 * 1024).build();

  /** Only a scripted answer may be as long as the whole body. */
  private final JsonFactory faultParsers = StrictReader.parsers(StrictReader.LARGEST).build();

  private final Sandboxes sandboxes;

  public ControlBodies(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(RequestBody.class);
  }

  @Override
  public Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer container,
      NativeWebRequest web,
      @Nullable WebDataBinderFactory binders)
      throws IOException {
    HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    Class<?> type = parameter.getParameterType();
    if (request.getContentLengthLong() > StrictReader.LARGEST) {
      throw tooLarge();
    }
    JsonFactory factory = type == FaultInputJson.class ? faultParsers : parsers;
    try (Quota.Share memory = sandboxes.borrowMemory();
        JsonParser parser =
            factory.createParser(
                ObjectReadContext.empty(), new Bounded(request.getInputStream(), memory))) {
      return reader.read(parser, type);
    } catch (JacksonIOException e) {
      if (e.getCause() instanceof CharConversionException) {
        throw Refusal.badInput("the body is not valid JSON; send it as UTF-8");
      }
      throw HttpRefusal.brokenOff();
    }
  }

  private static HttpRefusal tooLarge() {
    return new HttpRefusal(
        HttpStatus.CONTENT_TOO_LARGE, "the body is larger than 16 MiB; send less at a time");
  }

  /**
   * Stops at the largest body, or when the budget has no room. Closing it leaves the request to
   * Tomcat.
   */
  private final class Bounded extends InputStream {
    private final InputStream body;
    private final Quota.Share memory;
    private long length;
    private long parsedBytes;

    Bounded(InputStream body, Quota.Share memory) {
      this.memory = memory;
      this.body = body;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int most) throws IOException {
      int count = body.read(buffer, offset, most);
      length += Math.max(0, count);
      if (length > StrictReader.LARGEST) {
        throw tooLarge();
      }
      for (int i = offset; i < offset + count; i++) {
        // The parser holds a text three times over, and each brace may become an object.
        parsedBytes += buffer[i] == '{' ? 48 : 3;
      }
      if (parsedBytes > FREE_BYTES) {
        memory.take(parsedBytes - memory.held());
        sandboxes.makeRoom();
      }
      return count;
    }
  }
}

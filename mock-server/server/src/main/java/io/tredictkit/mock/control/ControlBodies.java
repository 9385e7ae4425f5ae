package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.FaultInputJson;
import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Reads request bodies of a bounded size as JSON, whatever their content type says. */
final class ControlBodies {
  private final StrictReader reader = new StrictReader("the body", true);
  private final JsonFactory parsers = StrictReader.parsers(64 * 1024).build();

  /** Only a scripted answer may be as long as the whole body. */
  private final JsonFactory faultParsers = StrictReader.parsers(StrictReader.LARGEST).build();

  Object read(HttpServletRequest request, Class<?> type) throws IOException {
    if (request.getContentLengthLong() > StrictReader.LARGEST) {
      throw tooLarge();
    }
    JsonFactory factory = type == FaultInputJson.class ? faultParsers : parsers;
    try (JsonParser parser =
        factory.createParser(ObjectReadContext.empty(), new Bounded(request.getInputStream()))) {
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

  /** For a body that does not announce its length. Closing it leaves the request to Tomcat. */
  private static final class Bounded extends InputStream {
    private final InputStream body;
    private long length;

    Bounded(InputStream body) {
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
      return count;
    }
  }
}

package io.tredictkit.mock.control;

import io.tredictkit.mock.web.HttpRefusal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;

/** Lets Spring MVC read request bodies of a bounded size with the {@link StrictReader}. */
public final class ControlBodies extends AbstractHttpMessageConverter<Object> {
  private static final int LARGEST = 16 * 1024 * 1024;

  private final StrictReader reader = new StrictReader();

  public ControlBodies() {
    super(MediaType.APPLICATION_JSON);
  }

  @Override
  protected boolean supports(Class<?> type) {
    return true;
  }

  @Override
  protected Object readInternal(Class<?> type, HttpInputMessage message) throws IOException {
    if (message.getHeaders().getContentLength() <= LARGEST) {
      byte[] body = message.getBody().readNBytes(LARGEST + 1);
      if (body.length <= LARGEST) {
        return reader.read(body, type);
      }
    }
    throw new HttpRefusal(
        HttpStatus.CONTENT_TOO_LARGE, "the body is larger than 16 MiB; send less at a time");
  }

  @Override
  protected boolean canWrite(@Nullable MediaType mediaType) {
    return false;
  }

  @Override
  protected void writeInternal(Object value, HttpOutputMessage message) {
    throw new UnsupportedOperationException("This converter only reads");
  }
}

package io.tredictkit.mock.control;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.springframework.http.HttpStatus;

/** A request's body, which is refused beyond a size. Closing it leaves the request to Tomcat. */
final class BoundedBody extends InputStream {
  private final InputStream body;
  private final long largest;
  private final Consumer<ByteBuffer> onChunk;
  private long length;

  /** {@code onChunk} sees each piece before its reader does, and may refuse. */
  BoundedBody(InputStream body, long largest, Consumer<ByteBuffer> onChunk) {
    this.body = body;
    this.largest = largest;
    this.onChunk = onChunk;
  }

  static RuntimeException unreadable(IOException cause) {
    return cause instanceof CharConversionException
        ? Refusal.badInput("the body is not valid JSON; send it as UTF-8")
        : HttpRefusal.brokenOff();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int most) throws IOException {
    int count = body.read(buffer, offset, most);
    if (count > 0) {
      length += count;
      requireFits(length, largest);
      onChunk.accept(ByteBuffer.wrap(buffer, offset, count));
    }
    return count;
  }

  static void requireFits(long bytes, long largest) {
    if (bytes > largest) {
      throw new HttpRefusal(
          HttpStatus.CONTENT_TOO_LARGE,
          "the body is larger than " + (largest >> 20) + " MiB; send less at a time");
    }
  }
}

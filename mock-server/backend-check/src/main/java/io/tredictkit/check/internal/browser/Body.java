package io.tredictkit.check.internal.browser;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.client.entity.DeflateInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Reads and unzips an answer's body, and stops at a size that no page has. */
final class Body {
  static final String ENCODINGS = "gzip, deflate, br";

  private static final int LARGEST = 16 * 1024 * 1024;

  private Body() {}

  static byte[] read(@Nullable HttpEntity entity) throws IOException {
    if (entity == null) {
      return new byte[0];
    }
    // The stream stays open, since closing it would read the rest.
    byte[] body = limited(entity.getContent(), "its body");
    Header encoding = entity.getContentEncoding();
    if (encoding == null || body.length == 0) {
      return body;
    }
    try (InputStream unzipped = unzip(new ByteArrayInputStream(body), encoding.getValue())) {
      return limited(unzipped, "its unzipped body");
    }
  }

  private static InputStream unzip(InputStream zipped, String encoding) throws IOException {
    return switch (encoding.toLowerCase(Locale.ROOT)) {
      case "gzip", "x-gzip" -> new GZIPInputStream(zipped);
      case "deflate" -> new DeflateInputStream(zipped);
      case "br" -> new BrotliInputStream(zipped);
      default -> zipped;
    };
  }

  private static byte[] limited(InputStream stream, String what) throws IOException {
    byte[] bytes = stream.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw new IOException(what + " is larger than the limit of 16 MiB");
    }
    return bytes;
  }
}

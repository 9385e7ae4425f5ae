package io.tredictkit.check.internal.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/** Finds a code as it stands, or in a session that is only signed and travels in a cookie. */
public final class Leaks {
  /** Flask and Django mark a compressed session with a dot. The e and J are zlib's header. */
  private static final Pattern COMPRESSED = Pattern.compile("\\.(eJ[\\w-]{1,8000})");

  private static final int LARGEST_SESSION = 64 * 1024;

  private Leaks() {}

  public static boolean reveal(String text, String code) {
    return text.contains(code)
        || hasInBase64(text, code)
        || COMPRESSED
            .matcher(text)
            .results()
            .anyMatch(each -> inflate(each.group(1)).contains(code));
  }

  /** Base64 spells a text in one of three ways, depending on how much comes before it. */
  private static boolean hasInBase64(String text, String code) {
    return IntStream.range(0, 3)
        .mapToObj(skip -> code.substring(skip, skip + (code.length() - skip) / 3 * 3))
        .map(whole -> Base64.getEncoder().encodeToString(whole.getBytes(ISO_8859_1)))
        .anyMatch(text::contains);
  }

  private static String inflate(String base64) {
    try (InputStream session =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getUrlDecoder().decode(base64)))) {
      return new String(session.readNBytes(LARGEST_SESSION), ISO_8859_1);
    } catch (IOException | IllegalArgumentException noSession) {
      return "";
    }
  }
}

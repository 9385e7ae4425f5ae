package io.tredictkit.mock.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * Codes and ids. The n-th is a hash of a key and n: unguessable with a random key, and the same on
 * every JVM with a key that comes from a seed.
 */
final class Base58Stream {
  private static final String ALPHABET =
      "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  private static final int CODE_LENGTH = 22;
  private static final int ID_LENGTH = 9;

  /** Six characters use 35 of a long's 64 bits, which leaves no bias worth the name. */
  private static final int CHARACTERS_PER_LONG = 6;

  private final byte[] key;
  private long position;

  private Base58Stream(byte[] key) {
    this.key = key;
  }

  static Base58Stream secure() {
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    return new Base58Stream(key);
  }

  /** Each purpose has a stream of its own, so that drawing from one never shifts another. */
  static Base58Stream of(@Nullable Long seed, String clientId, String purpose) {
    return seed == null
        ? secure()
        : new Base58Stream((seed + " " + clientId + " " + purpose).getBytes(UTF_8));
  }

  String nextCode() {
    return next(CODE_LENGTH);
  }

  String nextId() {
    return next(ID_LENGTH);
  }

  private String next(int length) {
    byte[] counter = ByteBuffer.allocate(Long.BYTES).putLong(position++).array();
    ByteBuffer hash = ByteBuffer.wrap(Sha256.of(key, counter));
    StringBuilder text = new StringBuilder(length);
    long bits = 0;
    for (int i = 0; i < length; i++) {
      if (i % CHARACTERS_PER_LONG == 0) {
        bits = hash.getLong() >>> 1;
      }
      text.append(ALPHABET.charAt((int) (bits % ALPHABET.length())));
      bits /= ALPHABET.length();
    }
    return text.toString();
  }
}

package io.tredictkit.mock.sandbox.random;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/**
 * Codes, ids and draws. The n-th is a hash of a key and n: unguessable with a random key, and the
 * same on every JVM with a key that comes from a seed.
 */
public final class RandomStream {
  private static final String ALPHABET =
      "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  private static final int CODE_LENGTH = 22;
  private static final int ID_LENGTH = 9;

  /** Six characters use 35 of a long's 64 bits, which leaves no bias worth the name. */
  private static final int CHARACTERS_PER_LONG = 6;

  private final byte[] key;
  private long position;

  private RandomStream(byte[] key) {
    this.key = key;
  }

  public static RandomStream secure() {
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    return new RandomStream(key);
  }

  /** Each purpose has a stream of its own, so that drawing from one never shifts another. */
  public static RandomStream of(@Nullable Long seed, String clientId, String purpose) {
    return seed == null
        ? secure()
        : new RandomStream((seed + " " + clientId + " " + purpose).getBytes(UTF_8));
  }

  /** How many values have been drawn. */
  public long position() {
    return position;
  }

  public void moveTo(long position) {
    this.position = position;
  }

  public String nextCode() {
    return next(CODE_LENGTH);
  }

  public String nextId() {
    return next(ID_LENGTH);
  }

  /** At least 0 and less than 1, from as many bits as a double holds. */
  public double nextFraction() {
    return (nextHash().getLong() >>> 11) * 0x1p-53;
  }

  private ByteBuffer nextHash() {
    byte[] counter = ByteBuffer.allocate(Long.BYTES).putLong(position++).array();
    return ByteBuffer.wrap(Sha256.of(key, counter));
  }

  private String next(int length) {
    ByteBuffer hash = nextHash();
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

package io.tredictkit.mock.sandbox.athletes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.random.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;

/** A salted hash. It is a fast one on purpose: these are test accounts, made by the thousand. */
public final class PasswordHash {
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;

  private final byte[] salt;
  private final byte[] hash;

  private PasswordHash(byte[] salt, byte[] hash) {
    this.salt = salt;
    this.hash = hash;
  }

  public static PasswordHash of(String password) {
    TextRules.requireLength("password", password, TextRules.LONGEST_SECRET);
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return new PasswordHash(salt, Sha256.of(salt, password.getBytes(UTF_8)));
  }

  /** Reads what {@link #toBytes} gave. */
  public static PasswordHash fromBytes(byte[] bytes) {
    if (bytes.length != SALT_BYTES + HASH_BYTES) {
      throw Refusal.badInput("password", "must be a salt and a hash");
    }
    return new PasswordHash(
        Arrays.copyOf(bytes, SALT_BYTES), Arrays.copyOfRange(bytes, SALT_BYTES, bytes.length));
  }

  public byte[] toBytes() {
    return ByteBuffer.allocate(SALT_BYTES + HASH_BYTES).put(salt).put(hash).array();
  }

  public boolean matches(String password) {
    return MessageDigest.isEqual(hash, Sha256.of(salt, password.getBytes(UTF_8)));
  }
}

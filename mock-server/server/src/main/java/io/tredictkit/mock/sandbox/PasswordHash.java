package io.tredictkit.mock.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;

/** A salted hash. It is a fast one on purpose: these are test accounts, made by the thousand. */
public final class PasswordHash {
  private final byte[] salt = new byte[16];
  private final byte[] hash;

  private PasswordHash(String password) {
    new SecureRandom().nextBytes(salt);
    hash = Sha256.of(salt, password.getBytes(UTF_8));
  }

  public static PasswordHash of(String password) {
    return new PasswordHash(
        TextRules.requireLength("password", password, TextRules.LONGEST_SECRET));
  }

  boolean matches(String password) {
    return MessageDigest.isEqual(hash, Sha256.of(salt, password.getBytes(UTF_8)));
  }
}

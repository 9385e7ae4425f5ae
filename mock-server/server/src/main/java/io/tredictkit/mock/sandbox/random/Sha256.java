package io.tredictkit.mock.sandbox.random;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash behind codes and passwords. */
public final class Sha256 {
  private Sha256() {}

  public static byte[] of(byte[] first, byte[] second) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(first);
      return digest.digest(second);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM must offer SHA-256", e);
    }
  }
}

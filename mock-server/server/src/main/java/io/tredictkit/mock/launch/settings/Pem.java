package io.tredictkit.mock.launch.settings;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;

/** Has Spring Boot read the certificate and key for HTTPS, and names what is wrong with them. */
public final class Pem {
  private Pem() {}

  /** The server's own certificate first, or nothing if there is no HTTPS. */
  public static List<X509Certificate> certificates(Flags flags) {
    Path file = flags.tlsCert;
    if (file == null) {
      return List.of();
    }
    PemContent content = PemContent.of(TextFile.read(file));
    try {
      return content.getCertificates();
    } catch (IllegalStateException | IllegalArgumentException e) {
      throw flags.mistake("--tls-cert", file + " holds no certificate in PEM format");
    }
  }

  static @Nullable SslBundle bundle(Flags flags) {
    Path keyFile = flags.tlsKey;
    boolean hasCertificate = flags.tlsCert != null;
    if (keyFile == null) {
      if (hasCertificate) {
        throw flags.mistake("--tls-cert", "needs --tls-key too");
      }
      return null;
    }
    if (!hasCertificate) {
      throw flags.mistake("--tls-key", "needs --tls-cert too");
    }
    List<X509Certificate> chain = certificates(flags);
    PrivateKey key = key(flags, keyFile);
    // The server would start, and then fail every handshake without a word.
    if (!fits(key, chain.get(0))) {
      throw flags.mistake(
          "--tls-key", keyFile + " is not the key of the first certificate in " + flags.tlsCert);
    }
    try {
      var stores = new PemSslStoreBundle(PemSslStore.of(chain, key), null);
      stores.getKeyStore();
      return SslBundle.of(stores);
    } catch (IllegalStateException e) {
      throw flags.mistake("--tls-cert", "must list each certificate before its issuer's, once");
    }
  }

  private static PrivateKey key(Flags flags, Path file) {
    String text = TextFile.read(file);
    if (text.contains("ENCRYPTED")) {
      throw flags.mistake("--tls-key", file + " has a password; remove it with openssl pkey");
    }
    try {
      return Optional.ofNullable(PemContent.of(text).getPrivateKey())
          .orElseThrow(IllegalStateException::new);
    } catch (IllegalStateException | IllegalArgumentException e) {
      throw flags.mistake("--tls-key", file + " holds no private key in PEM format");
    }
  }

  /** Spring Boot compares a key with its certificate only in a class that is not public. */
  private static boolean fits(PrivateKey key, X509Certificate certificate) {
    if (key instanceof RSAKey own && certificate.getPublicKey() instanceof RSAKey other) {
      return own.getModulus().equals(other.getModulus());
    }
    String algorithm = key.getAlgorithm();
    try {
      Signature signature =
          Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
      signature.initSign(key);
      signature.update((byte) 1);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      signature.update((byte) 1);
      return signature.verify(signed);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}

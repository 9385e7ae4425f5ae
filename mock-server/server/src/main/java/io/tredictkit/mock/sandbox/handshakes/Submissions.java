package io.tredictkit.mock.sandbox.handshakes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.tredictkit.mock.sandbox.lists.Recent;
import io.tredictkit.mock.sandbox.random.Sha256;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forms that have linked an athlete, so that a double click lands twice and links once. */
public final class Submissions {
  private static final int KEPT = 10_000;

  /**
   * Where a form has led.
   *
   * @param loginBefore the login that the form came with
   * @param loginAfter the one that its answer has set or left, which a repeat may already have
   */
  public record Submission(Landing landing, @Nullable String loginBefore, String loginAfter) {}

  private final Recent<String, Submission> byFingerprint;

  public Submissions(Recent<String, Submission> byFingerprint) {
    this.byFingerprint = byFingerprint;
  }

  /** The fields may hold a password, so only their hash is kept, salted with the code. */
  public static String fingerprint(String registerCode, List<String> fields) {
    String text = fields.stream().map(field -> field.length() + ":" + field).collect(joining());
    return Base64.getEncoder()
        .encodeToString(Sha256.of(registerCode.getBytes(UTF_8), text.getBytes(UTF_8)));
  }

  public void add(String fingerprint, Submission submission) {
    byFingerprint.putAmong(KEPT, fingerprint, submission);
  }

  public Optional<Submission> repeatedBy(String fingerprint, @Nullable String login) {
    return Optional.ofNullable(byFingerprint.get(fingerprint))
        .filter(
            first -> Objects.equals(login, first.loginBefore) || first.loginAfter.equals(login));
  }
}

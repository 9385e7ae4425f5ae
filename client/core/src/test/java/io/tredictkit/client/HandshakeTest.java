package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URI;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandshakeTest {
  private final Handshake expired = new Handshake("public", "s3cret", Instant.EPOCH);

  @ParameterizedTest
  @CsvSource({
    "/landing?userId=u1&authorizationCode=a%2Bb,a+b",
    "/landing?error=no&userId=u1,",
    "/landing?authorizationCode,",
    "/landing?authorizationCode=a&authorizationCode=b,",
    "/landing,"
  })
  void codeCanBeReadBeforeItsHandshakeIsKnown(URI landing, String code) {
    assertThat(Callback.authorizationCodeIn(landing).orElse(null)).isEqualTo(code);
  }

  @Test
  void rightCodeIsVerifiedEvenAfterExpiry() {
    assertThat(verify("https://shop.example/?page=1&authorizationCode=s3cret&userId=u%2B1#top"))
        .isEqualTo(new Callback.Verified("u+1"));
    assertThat(
            expired.verify(Map.of("authorizationCode", List.of("s3cret"), "userId", List.of("u1"))))
        .isEqualTo(new Callback.Verified("u1"));
  }

  @Test
  void errorWinsOverEverythingElse() {
    assertThat(verify("/?error=oops&userId=u1&authorizationCode=s3cret"))
        .isEqualTo(new Callback.Failed("oops", "u1"));
    assertThat(verify("/?error")).isEqualTo(new Callback.Failed("", null));
    assertThat(expired.verify(Map.of("error", Collections.singletonList(null))))
        .isEqualTo(new Callback.Failed("", null));
  }

  @ParameterizedTest
  @CsvSource({
    "/,MISSING_PARAMETER",
    "/?userId=u1,MISSING_PARAMETER",
    "/?authorizationCode=s3cret,MISSING_PARAMETER",
    "/?authorizationCode=s3cret%26userId=u1,MISSING_PARAMETER",
    "/?authorizationCode=s3cret&userId=u1&user%49d=u2,REPEATED_PARAMETER",
    "/?authorizationCode=s3cret&authorizationCode=x&userId=u1,REPEATED_PARAMETER",
    "/?authorizationCode=&userId=u1,WRONG_CODE",
    "/?authorizationCode=s3cre&userId=u1,WRONG_CODE",
    "/?authorizationCode=S3CRET&userId=u1,WRONG_CODE",
    "/?authorizationCode=public&userId=u1,WRONG_CODE",
    "/?authorizationCode=s3cret&userId=,BAD_USER_ID",
    "/?authorizationCode=s3cret&userId=..,BAD_USER_ID",
    "/?authorizationCode=s3cret&userId=a%0Ab,BAD_USER_ID"
  })
  void anythingElseIsRejectedWithItsReason(String uri, Callback.Reason reason) {
    assertThat(verify(uri)).isEqualTo(new Callback.Rejected(reason));
  }

  @Test
  void emptyCodeCannotBeStoredBecauseAnyoneCouldMatchIt() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Handshake("a", "", Instant.EPOCH));
  }

  @Test
  void toStringHidesTheAuthorizationCode() {
    assertThat(expired.toString()).contains("public").doesNotContain("s3cret");
  }

  @Test
  void survivesAWebSession() throws Exception {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(expired);
    }

    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(expired);
  }

  private Callback verify(String uri) {
    return expired.verify(URI.create(uri));
  }
}

package io.tredictkit.check.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.zip.DeflaterInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaksTest {
  private static final String CODE = "3hQz7KpWm2VbNx8RtYc5Ld";
  private static final String OTHER = "Ld5cYtR8xNbV2mWpK7zQh3";
  private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

  @ParameterizedTest
  @ValueSource(strings = {"a", "ab", "abc"})
  void codeIsFoundInASignedSessionWhateverComesBeforeIt(String key) throws Exception {
    byte[] session = ("{\"" + key + "\":\"" + CODE + "\"}").getBytes(UTF_8);
    byte[] compressed = new DeflaterInputStream(new ByteArrayInputStream(session)).readAllBytes();

    assertThat(
            new String[] {BASE64.encodeToString(session), "." + BASE64.encodeToString(compressed)})
        .allMatch(value -> Leaks.reveal("session=" + value + ".signature; Path=/", CODE))
        .noneMatch(value -> Leaks.reveal("session=" + value + ".eJ.eJunk; Path=/", OTHER));
  }
}

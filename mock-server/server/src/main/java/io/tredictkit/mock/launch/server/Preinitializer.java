package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.partnerapi.generated.HandshakeJson;
import io.tredictkit.mock.web.JsonAnswers;
import java.io.OutputStream;
import java.time.Instant;
import org.springframework.boot.autoconfigure.preinitialize.BackgroundPreinitializer;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** What Boot loads on a second core during the start: the two slowest things that it lacks. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class Preinitializer implements BackgroundPreinitializer {
  @Override
  public void preinitialize() {
    // The context's message source lists every locale.
    var unused = new DelegatingMessageSource();
    new JsonAnswers()
        .writeTo(OutputStream.nullOutputStream(), new HandshakeJson().expiresAt(Instant.EPOCH));
  }
}

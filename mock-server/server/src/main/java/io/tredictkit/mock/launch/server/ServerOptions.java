package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.web.Access;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;

/**
 * How a mock is served.
 *
 * @param requestLog receives one line for each request
 * @param grace how long a stop waits for the answers that are under way
 */
public record ServerOptions(
    Address address,
    @Nullable SslBundle tls,
    Access access,
    @Nullable Consumer<String> requestLog,
    Duration grace) {

  /** Plain HTTP, and a stop that waits for nothing. */
  public static ServerOptions forTests(
      Address address, Access access, @Nullable Consumer<String> requestLog) {
    return new ServerOptions(address, null, access, requestLog, Duration.ZERO);
  }
}

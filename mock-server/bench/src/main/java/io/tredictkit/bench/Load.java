package io.tredictkit.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** What wrk got from a server, with one thread and 16 connections. Each answer was a 200. */
record Load(long requests, double perSecond) {
  private static final String SCRIPT = "classes/io/tredictkit/bench/count.lua";

  static Load handshakes(Http server, String clientId, Duration duration) throws IOException {
    List<Long> counted =
        Commands.numbers(
            "counted (\\d+) (\\d+) (\\d+)",
            "wrk",
            "--threads=1",
            "--connections=16",
            "--timeout=30s",
            "--duration=" + duration.toSeconds() + "s",
            "--script=" + Checkout.TARGET.resolve(SCRIPT),
            "--header=Authorization: " + Http.authorization(clientId),
            server.url(Http.HANDSHAKE));
    long requests = counted.get(0);
    long failures = counted.get(2);
    if (failures > 0 || requests == 0) {
      throw new IOException(
          failures + " requests got no 200, with " + requests + " answers in all");
    }
    return new Load(requests, requests * 1e6 / counted.get(1));
  }
}

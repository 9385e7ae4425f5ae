package io.tredictkit.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What wrk got from a server, with one thread and 16 connections. Each answer was a 200. */
record Load(long requests, double perSecond) {
  private static final String SCRIPT = "classes/io/tredictkit/bench/count.lua";

  /** The partners take turns. */
  static Load handshakes(Http server, List<String> clientIds, Duration duration)
      throws IOException {
    Stream<String> wrk =
        Stream.of(
            "wrk",
            "--threads=1",
            "--connections=16",
            "--timeout=30s",
            "--duration=" + duration.toSeconds() + "s",
            "--script=" + Checkout.TARGET.resolve(SCRIPT),
            server.url(Http.HANDSHAKE),
            "--");
    String[] command =
        Stream.concat(wrk, clientIds.stream().map(Http::authorization)).toArray(String[]::new);
    List<Long> counted = Commands.numbers("counted (\\d+) (\\d+) (\\d+)", command);
    long requests = counted.get(0);
    long failures = counted.get(2);
    if (failures > 0 || requests == 0) {
      throw new IOException(
          failures + " requests got no 200, with " + requests + " answers in all");
    }
    return new Load(requests, requests * 1e6 / counted.get(1));
  }
}

package io.tredictkit.mock.launch.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletConnection;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.channels.AsynchronousByteChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.coyote.Processor;
import org.apache.tomcat.util.net.Nio2Channel;
import org.apache.tomcat.util.net.Nio2Endpoint;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.http.HttpHeaders;

/**
 * Makes room when {@code server.tomcat.max-connections} is reached. No setting does that: Tomcat
 * lets newcomers wait behind clients that do nothing, and short timeouts would also cut off a
 * client in a debugger when there is room for all.
 */
final class ConnectionLimit implements Filter, ApplicationListener<WebServerInitializedEvent> {
  /** A connection with a request under way takes 180 KB, so all of them a good quarter. */
  private static final int HEAP_EACH = 640 * 1024;

  private static final Duration IDLE = Duration.ofMillis(500);
  private static final Duration STALLED = Duration.ofSeconds(2);
  private static final long SWEEP_MILLIS = 50;

  private final Nio2Endpoint endpoint;

  /** The ids of the connections that began or ended a request since the last sweep. */
  private final Set<String> used = ConcurrentHashMap.newKeySet();

  private Map<String, Long> quietSince = Map.of();
  private volatile boolean allBusy;

  ConnectionLimit(Nio2Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  static int forHeap(long bytes) {
    return (int) Math.max(64, Math.min(2_048, bytes / HEAP_EACH));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The executor ends with Tomcat.
  public void onApplicationEvent(WebServerInitializedEvent started) {
    int limit = endpoint.getMaxConnections();
    endpoint
        .getUtilityExecutor()
        .scheduleWithFixedDelay(() -> sweep(limit), SWEEP_MILLIS, SWEEP_MILLIS, MILLISECONDS);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (allBusy) {
      // So that they take turns.
      ((HttpServletResponse) response).setHeader(HttpHeaders.CONNECTION, "close");
    }
    String id = request.getServletConnection().getConnectionId();
    used.add(id);
    try {
      chain.doFilter(request, response);
    } finally {
      used.add(id);
    }
  }

  /** Absent if the connection is closed. */
  Optional<AsynchronousByteChannel> channelOf(ServletConnection wanted) {
    return endpoint.getConnections().stream()
        .filter(socket -> id(socket).equals(wanted.getConnectionId()))
        .findAny()
        .map(socket -> socket.getSocket().getIOChannel());
  }

  /** Requests that wait for a delayed answer or an athlete have limits of their own. */
  private void sweep(int limit) {
    long now = System.nanoTime();
    Map<String, Long> since = new HashMap<>();
    List<Open> open = new ArrayList<>();
    int waiting = 0;
    for (var socket : endpoint.getConnections()) {
      String id = id(socket);
      // Of two that are new to this sweep, the one that never sent a request goes first.
      long quiet = used.remove(id) ? now + 1 : quietSince.getOrDefault(id, now);
      since.put(id, quiet);
      Processor request = (Processor) socket.getCurrentProcessor();
      AsynchronousByteChannel channel = socket.getSocket().getIOChannel();
      if (request != null && request.isAsync()) {
        waiting++;
      } else if (channel != null) {
        open.add(new Open(channel, request != null, Duration.ofNanos(now - quiet)));
      }
    }
    used.retainAll(since.keySet());
    quietSince = since;
    endpoint.setMaxConnections(limit + waiting);
    // Several at once, so that a flood gets through quickly.
    int surplus = open.size() < limit ? 0 : open.size() - limit + limit / 8;
    List<Open> closing =
        open.stream().sorted(Open.FIRST_TO_GO).limit(surplus).takeWhile(Open::isQuiet).toList();
    closing.forEach(Open::close);
    allBusy = surplus > 0 && closing.isEmpty();
  }

  private static String id(SocketWrapperBase<Nio2Channel> socket) {
    return socket.getServletConnection("http/1.1", "").getConnectionId();
  }

  /** The stock endpoint waits at its limit until a connection closes, even if the limit rises. */
  static final class Endpoint extends Nio2Endpoint {
    @Override
    protected void countUpOrAwaitConnection() throws InterruptedException {
      while (getConnectionCount() >= getMaxConnections() && isRunning() && !isPaused()) {
        Thread.sleep(2);
      }
      super.countUpOrAwaitConnection();
    }
  }

  private record Open(AsynchronousByteChannel channel, boolean inRequest, Duration quiet) {
    static final Comparator<Open> FIRST_TO_GO =
        Comparator.comparing(Open::inRequest).thenComparing(Open::quiet, Comparator.reverseOrder());

    boolean isQuiet() {
      return quiet.compareTo(inRequest ? STALLED : IDLE) >= 0;
    }

    void close() {
      try {
        // Not Tomcat's wrapper, whose buffers a thread may still be using.
        channel.close();
      } catch (IOException e) {
        // It counts as closed all the same.
      }
    }
  }
}

package io.tredictkit.mock.launch.server;

import static java.util.stream.Collectors.toSet;

import io.tredictkit.mock.partnerapi.Delays;
import jakarta.servlet.ServletConnection;
import java.io.IOException;
import java.nio.channels.AsynchronousByteChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.coyote.Processor;
import org.apache.tomcat.util.net.Nio2Channel;
import org.apache.tomcat.util.net.Nio2Endpoint;
import org.apache.tomcat.util.net.SocketEvent;
import org.apache.tomcat.util.net.SocketWrapperBase;

/**
 * Tomcat's sockets, with a limit that follows the heap. Tomcat's own limit would let newcomers wait
 * behind clients that do nothing; this one closes the quietest connection instead. There is a
 * thread for each connection, so clients that stall in a request hold up nobody.
 */
final class Connections extends Nio2Endpoint {
  /** A connection with a request under way takes 180 KB, so all of them a good quarter. */
  private static final int HEAP_EACH = 640 * 1024;

  private static final Duration IDLE = Duration.ofMillis(500);
  private static final Duration STALLED = Duration.ofSeconds(2);
  private static final Duration PAUSE = Duration.ofMillis(2);

  /** Beside the delayed answers, which have a limit of their own. */
  private final int most;

  /** By connection id. */
  private final Map<String, Long> lastEvent = new ConcurrentHashMap<>();

  private volatile boolean full;

  Connections(long heap) {
    most = (int) Math.max(64, Math.min(2_048, heap / HEAP_EACH));
    setMaxConnections(most);
    // A few more, for accepting and for stopping.
    setMaxThreads(most + Delays.MOST + 8);
    getSocketProperties().setBufferPool(spareBuffers());
  }

  /** For how many connections Tomcat may keep buffers after use. Its default is for hundreds. */
  int spareBuffers() {
    return most / 8;
  }

  /** While this is so, an answer should close its connection, so that busy clients take turns. */
  boolean isFull() {
    return full;
  }

  /** One socket event can cover a long request, or many. The connection was busy until now. */
  void answered(ServletConnection connection) {
    lastEvent.put(connection.getConnectionId(), System.nanoTime());
  }

  /** Absent if the connection is closed. */
  Optional<AsynchronousByteChannel> channelOf(ServletConnection wanted) {
    return connections.entrySet().stream()
        .filter(open -> id(open.getValue()).equals(wanted.getConnectionId()))
        .findAny()
        .map(Map.Entry::getKey);
  }

  @Override
  public boolean processSocket(
      SocketWrapperBase<Nio2Channel> socket, SocketEvent event, boolean dispatch) {
    lastEvent.put(id(socket), System.nanoTime());
    return super.processSocket(socket, event, dispatch);
  }

  /** Tomcat calls this before it accepts a connection. */
  @Override
  protected void countUpOrAwaitConnection() throws InterruptedException {
    if (lastEvent.size() > 2 * getMaxConnections()) {
      lastEvent
          .keySet()
          .retainAll(connections.values().stream().map(Connections::id).collect(toSet()));
    }
    if (getMaxConnections() > most || getConnectionCount() >= most) {
      closeQuietest();
      while (getConnectionCount() >= getMaxConnections() && isRunning() && !isPaused()) {
        full = true;
        Thread.sleep(PAUSE.toMillis());
        closeQuietest();
      }
      full = false;
    }
    super.countUpOrAwaitConnection();
  }

  /** If the limit is reached, this closes several at once, so that a flood gets through quickly. */
  private void closeQuietest() {
    List<Open> open = new ArrayList<>();
    long now = System.nanoTime();
    int delayed = 0;
    for (var connection : connections.entrySet()) {
      var request = (Processor) connection.getValue().getCurrentProcessor();
      if (request != null && request.isAsync()) {
        delayed++;
      } else if (connection.getKey().isOpen()) {
        long quiet = now - lastEvent.getOrDefault(id(connection.getValue()), now);
        open.add(new Open(connection.getKey(), request != null, Duration.ofNanos(quiet)));
      }
    }
    setMaxConnections(most + delayed);
    if (open.size() >= most) {
      open.sort(Open.FIRST_TO_GO);
      open.stream()
          .limit(open.size() - most + most / 16)
          .takeWhile(Open::isQuiet)
          .forEach(Open::close);
    }
  }

  private static String id(SocketWrapperBase<?> socket) {
    return socket.getServletConnection("http/1.1", "").getConnectionId();
  }

  private record Open(AsynchronousSocketChannel channel, boolean inRequest, Duration quiet) {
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

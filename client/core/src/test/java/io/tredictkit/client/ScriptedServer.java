package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A bare socket that gives answers no HTTP server library would, and records what arrives. */
final class ScriptedServer implements AutoCloseable {
  static final String SECRET = "the-client-secret";

  final List<List<String>> requests = new CopyOnWriteArrayList<>();
  final AtomicInteger connections = new AtomicInteger();

  private final ServerSocket listener;
  private final CompletableFuture<Void> accepting;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
  private volatile Reply otherwise = Reply.SILENCE;

  ScriptedServer() {
    try {
      listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    accepting =
        inBackground(
            () -> {
              while (!listener.isClosed()) {
                Socket socket = listener.accept();
                connections.incrementAndGet();
                sockets.add(socket);
                var unused = inBackground(() -> serve(socket));
              }
            });
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** The client retries as usual, but does not wait in between. */
  TredictClient.Builder builder() {
    return TredictClient.builder()
        .baseUrl(url())
        .credentials("acme", SECRET)
        .maxRetryWait(Duration.ZERO);
  }

  /** Answers every request so, and keeps the connection open for more. */
  void answer(int status, String body, String... headers) {
    otherwise = Reply.of(status, body, headers);
  }

  void hangUpAfter(String bytes) {
    otherwise = Reply.hangUpAfter(bytes);
  }

  /** Gives each of these once, in order, before the standing answer. */
  void first(Reply... replies) {
    script.addAll(List.of(replies));
  }

  void closeConnections() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  /**
   * The requests so far, each as the first word of its operation: init, activate, remove, event.
   */
  List<String> operations() {
    return requestLines().stream().map(line -> line.split("[/-]", -1)[3]).toList();
  }

  List<String> requestLines() {
    return requests.stream().map(head -> head.get(0)).toList();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    // The port goes on accepting until that thread has woken up.
    accepting.join();
    closeConnections();
  }

  private void serve(Socket socket) throws IOException {
    try (socket) {
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      Reply reply;
      do {
        List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
        if (head.isEmpty()) {
          return;
        }
        reply = requireNonNullElse(script.poll(), otherwise);
        requests.add(head);
        reply.released().join();
        reply.content().write(socket.getOutputStream());
      } while (!reply.hangsUp());
    }
  }

  private static CompletableFuture<Void> inBackground(SocketWork work) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            work.run();
          } catch (IOException | UncheckedIOException closed) {
            // The test or the client has closed the socket, which ends the work.
          }
        },
        task -> {
          var thread = new Thread(task);
          thread.setDaemon(true);
          thread.start();
        });
  }

  private interface SocketWork {
    void run() throws IOException;
  }
}

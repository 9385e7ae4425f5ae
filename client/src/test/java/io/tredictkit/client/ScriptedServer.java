package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A bare socket that gives answers no HTTP server library would, and records what arrives. */
final class ScriptedServer implements AutoCloseable {
  static final String SECRET = "the-client-secret";

  final List<List<String>> requests = new CopyOnWriteArrayList<>();
  final AtomicInteger connections = new AtomicInteger();

  private final ServerSocket listener;
  private final CompletableFuture<Void> accepting;
  private volatile String answer = "";
  private volatile boolean hangUp;

  ScriptedServer() {
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    accepting =
        inBackground(
            () -> {
              while (!listener.isClosed()) {
                Socket socket = listener.accept();
                connections.incrementAndGet();
                var unused = inBackground(() -> serve(socket));
              }
            });
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  TredictClient.Builder builder() {
    return TredictClient.builder().baseUrl(url()).credentials("acme", SECRET);
  }

  /** Answers every request so, and keeps the connection open for more. */
  void answer(int status, String body, String... headers) {
    var head = new StringBuilder("HTTP/1.1 " + status + " X\r\n");
    for (String header : headers) {
      head.append(header).append("\r\n");
    }
    answer = head + "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
    hangUp = false;
  }

  void hangUpAfter(String bytes) {
    answer = bytes;
    hangUp = true;
  }

  List<String> requestLines() {
    return requests.stream().map(head -> head.get(0)).toList();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    // The port goes on accepting until that thread has woken up.
    accepting.join();
  }

  private void serve(Socket socket) throws IOException {
    try (socket) {
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      do {
        List<String> head = in.lines().takeWhile(line -> !line.isEmpty()).toList();
        if (head.isEmpty()) {
          return;
        }
        requests.add(head);
        socket.getOutputStream().write(answer.getBytes(UTF_8));
      } while (!hangUp);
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

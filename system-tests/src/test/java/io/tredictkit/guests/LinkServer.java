package io.tredictkit.guests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.links.TredictLinks;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Executors;

/** One server of a partner's cluster. Its arguments are a port and a JDBC URL. */
public final class LinkServer {
  private static volatile long lastWorked;

  private LinkServer() {}

  public static void main(String[] args) throws IOException {
    var pool = new HikariDataSource();
    pool.setJdbcUrl(args[1]);
    pool.setConnectionTimeout(2000);
    TredictListener noteWork =
        event -> {
          if (event.operation() != TredictListener.Operation.INIT_REGISTER_HANDSHAKE) {
            lastWorked = System.currentTimeMillis();
          }
        };
    TredictClient client = TredictClient.builder().fromEnv().listener(noteWork).build();
    TredictLinks links =
        TredictLinks.builder(client, pool)
            .createSchema(true)
            .settleTime(Duration.ofSeconds(4))
            .build();
    links.start();

    var server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0])),
            200);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/", exchange -> answer(exchange, links));
    server.start();
  }

  /** The path is /action/customer. A failure drops the connection. */
  private static void answer(HttpExchange exchange, TredictLinks links) throws IOException {
    try (exchange) {
      String[] path = exchange.getRequestURI().getPath().split("/", -1);
      Object result =
          switch (path[1]) {
            case "begin" -> links.begin(path[2]);
            case "complete" -> links.complete(path[2], exchange.getRequestURI());
            case "cancel" -> {
              links.cancel(path[2]);
              yield "cancelled";
            }
            default -> lastWorked;
          };
      byte[] body = result.toString().getBytes(UTF_8);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}

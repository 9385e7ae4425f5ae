package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.browser.tab.Answer;
import io.tredictkit.check.internal.browser.tab.Hosts;
import io.tredictkit.check.internal.browser.tab.Request;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URL;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.http.Header;
import org.apache.http.HttpException;
import org.apache.http.HttpResponse;
import org.apache.http.config.MessageConstraints;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.DefaultBHttpClientConnection;
import org.apache.http.message.BasicHttpEntityEnclosingRequest;
import org.apache.http.protocol.BasicHttpContext;
import org.apache.http.protocol.HttpRequestExecutor;
import org.jspecify.annotations.Nullable;

/**
 * One request on a socket of its own. The check counts requests, and an HTTP client would send one
 * again when a connection breaks.
 */
final class Connection {
  /** The request has not left. */
  static final class Unreachable extends IOException {
    private static final long serialVersionUID = 1L;

    Unreachable(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private static final Pattern ABOUT_THE_TRANSFER =
      Pattern.compile("(?i)(accept|content|transfer)-encoding|content-length|connection");
  private static final Pattern UNPRINTABLE = Pattern.compile("[^!-~]+");
  private static final MessageConstraints HEADER_LIMITS =
      MessageConstraints.custom().setMaxLineLength(256 * 1024).setMaxHeaderCount(500).build();

  private @Nullable Socket socket;
  private boolean aborted;

  /** Has no time limit: a story decides how long to wait. */
  Answer send(Request request) throws IOException {
    try (var http = new DefaultBHttpClientConnection(8192, null, null, HEADER_LIMITS)) {
      http.bind(connect(request.url()));
      HttpResponse response =
          new HttpRequestExecutor().execute(encode(request), http, new BasicHttpContext());
      List<Map.Entry<String, String>> headers = new ArrayList<>();
      for (Header header : response.getAllHeaders()) {
        if (!ABOUT_THE_TRANSFER.matcher(header.getName()).matches()) {
          headers.add(Map.entry(header.getName(), header.getValue()));
        }
      }
      return new Answer(
          response.getStatusLine().getStatusCode(), headers, Body.read(response.getEntity()));
    } catch (HttpException e) {
      throw new IOException("the server does not speak HTTP", e);
    } finally {
      abort();
    }
  }

  /** From any thread. */
  synchronized void abort() {
    aborted = true;
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // It is of no more use either way.
    }
  }

  private Socket connect(URL url) throws IOException {
    try {
      Socket plain = connect(url.getHost(), Origin.of(url).port());
      return url.getProtocol().equals("https") ? Tls.secure(plain, url) : plain;
    } catch (IOException e) {
      synchronized (this) {
        throw aborted ? e : new Unreachable(e);
      }
    }
  }

  private Socket connect(String host, int port) throws IOException {
    IOException first = null;
    for (InetAddress address :
        InetAddress.getAllByName(Hosts.isLocalName(host) ? "localhost" : host)) {
      Socket attempt = newSocket();
      try {
        attempt.connect(new InetSocketAddress(address, port));
        attempt.setTcpNoDelay(true);
        return attempt;
      } catch (IOException e) {
        attempt.close();
        first = first == null ? e : first;
      }
    }
    throw requireNonNull(first);
  }

  private synchronized Socket newSocket() throws IOException {
    if (aborted) {
      throw new IOException("the tab is closed");
    }
    socket = new Socket(Proxy.NO_PROXY);
    return socket;
  }

  private static BasicHttpEntityEnclosingRequest encode(Request request) {
    URL url = request.url();
    String target =
        UNPRINTABLE
            .matcher((url.getPath().isEmpty() ? "/" : "") + url.getFile())
            .replaceAll(found -> URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
    var encoded = new BasicHttpEntityEnclosingRequest(request.method(), target);
    encoded.setHeader("Host", url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()));
    request
        .headers()
        .forEach(
            (name, value) -> {
              if (!ABOUT_THE_TRANSFER.matcher(name).matches()) {
                encoded.setHeader(name, value);
              }
            });
    encoded.setHeader("Accept-Encoding", Body.ENCODINGS);
    encoded.setHeader("Connection", "close");
    if (request.body().length > 0 || request.method().startsWith("P")) {
      encoded.setHeader("Content-Length", Integer.toString(request.body().length));
      encoded.setEntity(new ByteArrayEntity(request.body()));
    }
    return encoded;
  }
}

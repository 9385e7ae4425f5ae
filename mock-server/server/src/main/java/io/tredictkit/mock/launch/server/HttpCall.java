package io.tredictkit.mock.launch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.http.protocol.DefaultHttpProcessor;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.apache.hc.core5.http.protocol.RequestContent;
import org.apache.hc.core5.http.protocol.RequestTargetHost;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * One request on a connection of its own, for the health check, the archive run and the JUnit kit.
 *
 * <p>Apache HttpCore speaks HTTP, on a socket that is opened here: its own would obey the JVM's
 * SOCKS settings, and load the trust store also for plain HTTP. The JDK's clients do not fit, since
 * one has no PATCH and resends a POST, and the other's thread cannot be ended on Java 17.
 *
 * @param pinned trusts a certificate whatever its names; absent for the JVM's usual checks
 */
public record HttpCall(Duration timeout, Map<String, String> headers, @Nullable SSLContext pinned) {
  /** What came back. The body is read as UTF-8. */
  public record Answer(int status, String body) {}

  public Answer send(String method, URI target, String json) throws IOException {
    return send(
        method,
        target,
        json.isEmpty() ? null : new StringEntity(json, ContentType.APPLICATION_JSON));
  }

  Answer send(String method, URI target, @Nullable HttpEntity body) throws IOException {
    var request = new BasicClassicHttpRequest(method, target);
    headers.forEach(request::setHeader);
    request.setHeader(HttpHeaders.CONNECTION, "close");
    request.setEntity(body);
    try (Socket socket = connect(target);
        var connection = new DefaultBHttpClientConnection(Http1Config.DEFAULT)) {
      connection.bind(prepare(socket, target));
      var executor = new HttpRequestExecutor();
      HttpCoreContext context = HttpCoreContext.create();
      executor.preProcess(
          request,
          new DefaultHttpProcessor(new RequestTargetHost(), new RequestContent()),
          context);
      ClassicHttpResponse answer = executor.execute(request, connection, context);
      return new Answer(
          answer.getCode(),
          answer.getEntity() == null ? "" : EntityUtils.toString(answer.getEntity(), UTF_8));
    } catch (HttpException e) {
      throw new ProtocolException("the answer is not HTTP");
    }
  }

  /**
   * Tries each address, since localhost may resolve to ::1 first while the mock is on 127.0.0.1.
   */
  private Socket connect(URI target) throws IOException {
    IOException failure = null;
    for (InetAddress address : InetAddress.getAllByName(target.getHost())) {
      Socket socket = new Socket(Proxy.NO_PROXY);
      try {
        socket.connect(new InetSocketAddress(address, port(target)), (int) timeout.toMillis());
        return socket;
      } catch (IOException e) {
        socket.close();
        failure = e;
      }
    }
    throw requireNonNull(failure);
  }

  private static int port(URI target) throws IOException {
    return target.getPort() < 0 ? target.toURL().getDefaultPort() : target.getPort();
  }

  private Socket prepare(Socket plain, URI target) throws IOException {
    plain.setSoTimeout((int) timeout.toMillis());
    plain.setTcpNoDelay(true);
    // No TIME_WAIT: an application that reads a MockClock often would use up the ports.
    plain.setSoLinger(true, 0);
    if (!"https".equalsIgnoreCase(target.getScheme())) {
      return plain;
    }
    SSLSocketFactory factory =
        pinned == null
            ? (SSLSocketFactory) SSLSocketFactory.getDefault()
            : pinned.getSocketFactory();
    SSLSocket socket =
        (SSLSocket) factory.createSocket(plain, target.getHost(), port(target), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm(pinned == null ? "HTTPS" : null);
    socket.setSSLParameters(parameters);
    // Later, HttpCore would report a bad certificate as a closed socket.
    socket.startHandshake();
    return socket;
  }
}

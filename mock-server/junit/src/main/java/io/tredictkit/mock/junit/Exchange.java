package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request on a connection of its own, and its answer.
 *
 * <p>The JDK's clients do not fit. {@code HttpURLConnection} has no PATCH and resends a POST.
 * {@code HttpClient} takes longer to start than many test classes take to run, and on Java 17 it
 * cannot be closed.
 */
record Exchange(int status, String body) {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final Pattern HEAD =
      Pattern.compile("HTTP/1\\.[01] ([0-9]{3}).*?\r\n\r\n", Pattern.DOTALL);
  private static final Pattern CHUNKED = Pattern.compile("(?im)^Transfer-Encoding: *chunked");
  private static final Pattern CHUNK_SIZE = Pattern.compile("(?:\r\n)?(\\p{XDigit}{1,7}).*\r\n");

  static Exchange send(String method, URI target, @Nullable String token, byte[] json)
      throws IOException {
    String head =
        (method + " " + target.getRawPath() + " HTTP/1.1\r\n")
            + ("Host: " + target.getRawAuthority() + "\r\n")
            + (token == null ? "" : "Authorization: Bearer " + token + "\r\n")
            + (json.length == 0 ? "" : "Content-Type: application/json\r\n")
            + ("Content-Length: " + json.length + "\r\n")
            + "Connection: close\r\n\r\n";
    ByteArrayOutputStream request = new ByteArrayOutputStream();
    request.writeBytes(head.getBytes(ISO_8859_1));
    request.writeBytes(json);
    try (Socket plain = new Socket(Proxy.NO_PROXY);
        Socket socket = connect(plain, target)) {
      request.writeTo(socket.getOutputStream());
      return parse(new String(socket.getInputStream().readAllBytes(), ISO_8859_1));
    }
  }

  /** The body is kept as one character for each byte, which is how chunks are counted. */
  byte[] bytes() {
    return body.getBytes(ISO_8859_1);
  }

  @SuppressWarnings("AddressSelection") // The mock listens on one address.
  private static Socket connect(Socket plain, URI target) throws IOException {
    boolean secure = "https".equalsIgnoreCase(target.getScheme());
    int usualPort = secure ? 443 : 80;
    int port = target.getPort() < 0 ? usualPort : target.getPort();
    plain.connect(new InetSocketAddress(target.getHost(), port), TIMEOUT_MILLIS);
    plain.setSoTimeout(TIMEOUT_MILLIS);
    // No TIME_WAIT: an application that reads a MockClock often would use up the ports.
    plain.setSoLinger(true, 0);
    if (!secure) {
      return plain;
    }
    SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
    SSLSocket socket = (SSLSocket) factory.createSocket(plain, target.getHost(), port, true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    return socket;
  }

  private static Exchange parse(String answer) throws ProtocolException {
    Matcher head = HEAD.matcher(answer);
    if (!head.lookingAt()) {
      throw new ProtocolException(answer.isEmpty() ? "no answer" : "the answer is not HTTP");
    }
    String body = answer.substring(head.end());
    return new Exchange(
        Integer.parseInt(head.group(1)), CHUNKED.matcher(head.group()).find() ? join(body) : body);
  }

  private static String join(String chunks) throws ProtocolException {
    StringBuilder body = new StringBuilder();
    Matcher size = CHUNK_SIZE.matcher(chunks);
    while (size.lookingAt()) {
      int end = size.end() + Integer.parseInt(size.group(1), 16);
      if (end == size.end()) {
        return body.toString();
      }
      if (end > chunks.length()) {
        break;
      }
      body.append(chunks, size.end(), end);
      size.region(end, chunks.length());
    }
    throw new ProtocolException("the answer breaks off");
  }
}

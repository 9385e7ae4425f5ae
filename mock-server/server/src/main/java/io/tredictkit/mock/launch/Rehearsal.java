package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Settings;
import java.io.IOException;
import java.net.Socket;
import java.util.Base64;
import java.util.Map;

/**
 * Starts a mock on a free loopback port, onboards an athlete and exits. {@code mock-server/run} has
 * the JVM archive the classes that this loads, and later starts read them from that archive.
 */
final class Rehearsal {
  private static final String CREDENTIALS =
      Base64.getEncoder().encodeToString("rehearsal:secret".getBytes(US_ASCII));

  private final int port;

  private Rehearsal(int port) {
    this.port = port;
  }

  public static void main(String[] args) throws IOException {
    // Without the environment, whose variables are meant for the real start.
    Flags flags = Flags.parse(new String[] {"--port", "0"}, Map.of());
    new Rehearsal(Main.start(Settings.of(flags)).getPort()).onboard();
    System.exit(0);
  }

  private void onboard() throws IOException {
    send("POST /_mock/partners", "{\"clientId\":\"rehearsal\",\"clientSecret\":\"secret\"}");
    String code = field(send("GET /user/partner/init-register-handshake", ""), "registerCode");
    send("GET /register/?registerCode=" + code, "");
    String userId = field(send("POST /_mock/handshakes/" + code + "/complete", ""), "userId");
    send("GET /user/partner/activate-user/" + userId, "");
    send("GET /user/partner/event-list", "");
  }

  private String send(String methodAndPath, String body) throws IOException {
    String request =
        (methodAndPath + " HTTP/1.0\r\nHost: localhost\r\n")
            + ("Authorization: Basic " + CREDENTIALS + "\r\n")
            + ("Content-Length: " + body.length() + "\r\n\r\n" + body);
    try (Socket socket = new Socket(Address.loopback(port).ip(), port)) {
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      String answer = new String(socket.getInputStream().readAllBytes(), US_ASCII);
      if (!answer.startsWith("HTTP/1.1 20")) {
        throw new IOException(methodAndPath + " was refused: " + answer);
      }
      return answer;
    }
  }

  private static String field(String answer, String name) {
    return answer.replaceFirst("(?s).*\"" + name + "\":\"(\\w+).*", "$1");
  }
}

package io.tredictkit.mock.launch;

import java.io.PrintStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * Standard output. Scripts wait for its first line, so a very early request's line is held back.
 */
final class Console {
  private final PrintStream out;
  private final List<String> early = new ArrayList<>();
  private boolean ready;

  Console(PrintStream out) {
    this.out = out;
  }

  synchronized void ready(URI baseUrl) {
    String credentials = DemoPartner.CLIENT_ID + ":" + DemoPartner.CLIENT_SECRET;
    out.println("Tredict mock ready at " + baseUrl);
    out.println("  Partner  " + credentials + " (clientId:clientSecret)");
    out.println("  Athlete  " + DemoPartner.EMAIL + ", password " + DemoPartner.PASSWORD);
    out.println("  Form     " + baseUrl + "/register/?registerCode=<from a handshake>");
    out.println(
        "  Try      curl -u "
            + credentials
            + " "
            + baseUrl
            + "/user/partner/init-register-handshake");
    ready = true;
    early.forEach(out::println);
    early.clear();
  }

  synchronized void request(String line) {
    if (ready) {
      out.println(line);
    } else {
      early.add(line);
    }
  }
}

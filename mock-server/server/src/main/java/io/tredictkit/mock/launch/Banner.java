package io.tredictkit.mock.launch;

import io.tredictkit.mock.launch.settings.DemoPartner;
import io.tredictkit.mock.launch.settings.Settings;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Printable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the mock prints when it is ready. It repeats no secret or token that the user has given. */
final class Banner {
  private static final int PARTNERS_SHOWN = 5;

  private final List<String> lines = new ArrayList<>();

  private Banner() {}

  static List<String> of(Settings settings, Sandboxes sandboxes, URI url) {
    Banner banner = new Banner();
    banner.lines.add("Tredict mock ready at " + url);
    if (settings.access() instanceof Access.Token access && access.generated()) {
      // A browser keeps the fragment to itself, so the token reaches no log on the way.
      banner.add("Dashboard", url + "/_mock/ui/#token=" + access.token());
      banner.add("Token", access.token() + " (for the control API; --control-token sets your own)");
    } else {
      banner.add("Dashboard", url + "/_mock/ui/");
    }
    if (settings.address().ip().isAnyLocalAddress()) {
      banner.add("Network", "listening on all addresses of this machine");
    }
    banner.add(
        "State",
        settings.dataDir() == null
            ? "in memory (--data-dir keeps it)"
            : "in " + settings.dataDir().toAbsolutePath().normalize());
    banner.partners(settings, sandboxes, url);
    return banner.lines;
  }

  private void partners(Settings settings, Sandboxes sandboxes, URI url) {
    List<String> credentials =
        settings.partners().stream()
            .limit(PARTNERS_SHOWN)
            .flatMap(declared -> credentials(declared, sandboxes).stream())
            .toList();
    for (String one : credentials) {
      add(
          "Partner",
          one + (one.contains(":") ? " (clientId:clientSecret)" : " (with your secret)"));
    }
    if (settings.partners().size() > PARTNERS_SHOWN) {
      add("Partner", "and " + (settings.partners().size() - PARTNERS_SHOWN) + " more");
    }
    if (settings.hasDefaultPartner()) {
      add("Athlete", DemoPartner.EMAIL + ", password " + DemoPartner.PASSWORD);
    }
    add("Form", url + "/register/?registerCode=<from a handshake>");
    if (!credentials.isEmpty()) {
      // Given only the id, curl asks for the secret.
      add(
          "Try",
          "curl -u " + credentials.get(0) + " " + url + "/user/partner/init-register-handshake");
    }
  }

  /** Empty if a very early request has deleted the partner. */
  private static Optional<String> credentials(ConfiguredPartner declared, Sandboxes sandboxes) {
    return Optional.ofNullable(sandboxes.find(declared.clientId()))
        .map(sandbox -> sandbox.partner().clientSecret())
        .map(
            secret ->
                secret.equals(DemoPartner.SECRET)
                        || (declared.secretIsGenerated() && secret.matches("[A-Za-z0-9]{22}"))
                    ? declared.clientId() + ":" + secret
                    : declared.clientId());
  }

  private void add(String label, String text) {
    lines.add("  %-10s %s".formatted(label, Printable.line(text)));
  }
}

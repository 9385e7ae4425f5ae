package io.tredictkit.mock.launch.settings;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every setting of the command line. Each is also an environment variable. */
enum Flag {
  HOST("ADDRESS", "Listen on this address (default: 127.0.0.1). 0.0.0.0 means all."),
  PORT("PORT", "Listen on this port (default: 8480). 0 picks a free one."),
  CLIENT_ID("ID", "The default partner's clientId (default: demo)."),
  CLIENT_SECRET("SECRET", "Its clientSecret (default: demo-secret)."),
  LANDING_URL("URL", "Its landing page (default: a built-in one)."),
  CONFIG("FILE", "Read partners from a YAML or JSON file, in place of the default partner."),
  DATA_DIR("DIR", "Keep the state in this directory (default: in memory)."),
  CONTROL_TOKEN("TOKEN", "Ask for this token on the control API and the dashboard."),
  OPEN_CONTROL(null, "Ask for no token on any --host. For a private container network."),
  TLS_CERT("PEM", "Serve HTTPS with this certificate, or chain."),
  TLS_KEY("PEM", "The certificate's private key."),
  QUIET(null, "Do not print a line for each request.");

  /** Absent for a switch. */
  final @Nullable String label;

  final String description;

  Flag(@Nullable String label, String description) {
    this.label = label;
    this.description = description;
  }

  String option() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String variable() {
    return "TREDICT_MOCK_" + name();
  }
}

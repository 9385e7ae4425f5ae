package io.tredictkit.check.internal.run;

import java.net.URI;

/** What a browser brings to the landing page: a {@code proof} such as a code, and an athlete. */
record Callback(String proof, String athlete) {
  static Callback withCode(String code, String athlete) {
    return new Callback("authorizationCode=" + code + "&", athlete);
  }

  static Callback withoutCode(String athlete) {
    return new Callback("", athlete);
  }

  static Callback error(String athlete) {
    return new Callback("error=could_not_connect_athlete_to_partner&", athlete);
  }

  Callback naming(String other) {
    return new Callback(proof, other);
  }

  /** After the landing page's own query, and before its fragment. */
  URI at(URI landingUrl) {
    String[] parts = landingUrl.toString().split("#", 2);
    String page = parts[0].replaceFirst("[?&]$", "");
    return URI.create(
        (page + (page.contains("?") ? "&" : "?") + proof + "userId=" + athlete)
            + (parts.length > 1 ? "#" + parts[1] : ""));
  }
}

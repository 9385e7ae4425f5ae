package io.tredictkit.check.internal.run;

import java.net.URI;

/** The query with which a browser comes to the landing page, and the athlete whom that names. */
public record Callback(String query, Athlete athlete) {
  public static Callback withCode(String code, Athlete athlete) {
    return new Callback("authorizationCode=" + code + "&userId=" + athlete.id(), athlete);
  }

  public static Callback withoutCode(Athlete athlete) {
    return new Callback("userId=" + athlete.id(), athlete);
  }

  public static Callback error(Athlete athlete) {
    return new Callback(
        "error=could_not_connect_athlete_to_partner&userId=" + athlete.id(), athlete);
  }

  /** After the landing page's own query, and before its fragment. */
  URI at(URI landingUrl) {
    String[] parts = landingUrl.toString().split("#", 2);
    String page = parts[0].replaceFirst("[?&]$", "");
    return URI.create(
        page + (page.contains("?") ? "&" : "?") + query + (parts.length > 1 ? "#" + parts[1] : ""));
  }
}

package io.tredictkit.check.internal.browser.tab;

import java.util.regex.Pattern;

/** The names that a browser takes for this machine, without asking anyone. */
public final class Hosts {
  private static final Pattern LOCALHOST = Pattern.compile("(?i)(.+\\.)?localhost");
  private static final Pattern LOOPBACK = Pattern.compile("127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");

  private Hosts() {}

  /** Such as localhost and shop.localhost. */
  public static boolean isLocalName(String host) {
    return LOCALHOST.matcher(host).matches();
  }

  public static boolean isLocal(String host) {
    return isLocalName(host) || LOOPBACK.matcher(host).matches();
  }
}

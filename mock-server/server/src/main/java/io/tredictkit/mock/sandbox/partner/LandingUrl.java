package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A partner's landing page, as the partner wrote it: an absolute http or https URL, or an app's.
 */
public record LandingUrl(String text) {
  private static final int LONGEST = 2_000;

  // URI.getHost() would refuse names with an underscore, which containers often have.
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?i)https?://([^/?#@]*@)?(\\[[^\\]]+]|[^/?#@:]+)(:(?<port>[0-9]{1,5}))?([/?#].*)?");

  // With a slash, so that localhost:3000/done is not taken for the scheme "localhost".
  private static final Pattern APP = Pattern.compile("(?i)(?<scheme>[a-z][a-z0-9+.-]+):/.+");

  /** Schemes that run code, show local content or are no landing page, and typing errors. */
  private static final Pattern NO_APP =
      Pattern.compile(
          "(?i)h?t+p+s?|(java|vb|live)script|data|blob|file(system)?|about|view-source|jar|res"
              + "|chrome.*|moz-.*|ms-.*|intent|content|s?ftps?|wss?|mailto|tel|sms");

  public LandingUrl {
    String ascii = text.length() > LONGEST ? text : toAscii(text);
    if (ascii.length() > LONGEST) {
      throw Refusal.badInput(
          "landingUrl", "must be at most " + LONGEST + " characters once encoded");
    }
    if (!isWebPage(ascii) && !isApp(ascii)) {
      throw Refusal.badInput(
          "landingUrl",
          "must be an absolute http or https URL, such as http://localhost:3000/done,"
              + " or an app's, such as fitapp://linked");
    }
  }

  /** The home page of the site, since the landing page expects a callback. For an app, its URL. */
  public String site() {
    String ascii = toAscii(text);
    return isApp(ascii) ? ascii : ascii.replaceFirst("(//)(?:[^/?#@]*@)?([^/?#]*).*", "$1$2/");
  }

  /** Adds parameters after the URL's own and before its fragment. The result fits in a header. */
  public String with(String query) {
    String[] parts = toAscii(text).split("#", 2);
    String page = parts[0];
    String separator;
    if (!page.contains("?")) {
      separator = "?";
    } else {
      separator = page.indexOf('?') == page.length() - 1 || page.endsWith("&") ? "" : "&";
    }
    return page + separator + query + (parts.length == 2 ? "#" + parts[1] : "");
  }

  private static boolean isWebPage(String ascii) {
    Matcher url = SHAPE.matcher(ascii);
    return url.matches()
        && (url.group("port") == null || Integer.parseInt(url.group("port")) <= 65_535);
  }

  private static boolean isApp(String ascii) {
    Matcher url = APP.matcher(ascii);
    return url.matches() && !NO_APP.matcher(url.group("scheme")).matches();
  }

  private static String toAscii(String text) {
    try {
      return new URI(text).toASCIIString();
    } catch (URISyntaxException e) {
      throw Refusal.badInput("landingUrl", "is not a valid URL: " + e.getReason());
    }
  }
}

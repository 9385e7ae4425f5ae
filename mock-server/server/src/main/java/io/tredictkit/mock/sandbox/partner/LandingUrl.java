package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A partner's landing page, as the partner wrote it: an absolute http or https URL. */
public record LandingUrl(String text) {
  private static final int LONGEST = 2_000;

  // URI.getHost() would refuse names with an underscore, which containers often have.
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?i)https?://([^/?#@]*@)?(\\[[^\\]]+]|[^/?#@:]+)(:(?<port>[0-9]{1,5}))?([/?#].*)?");

  public LandingUrl {
    String ascii = text.length() > LONGEST ? text : toAscii(text);
    if (ascii.length() > LONGEST) {
      throw Refusal.badInput(
          "landingUrl", "must be at most " + LONGEST + " characters once encoded");
    }
    Matcher url = SHAPE.matcher(ascii);
    if (!url.matches()
        || (url.group("port") != null && Integer.parseInt(url.group("port")) > 65_535)) {
      throw Refusal.badInput(
          "landingUrl",
          "must be an absolute http or https URL, such as http://localhost:3000/done");
    }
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

  private static String toAscii(String text) {
    try {
      return new URI(text).toASCIIString();
    } catch (URISyntaxException e) {
      throw Refusal.badInput("landingUrl", "is not a valid URL: " + e.getReason());
    }
  }
}

package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Http;
import io.tredictkit.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One customer of an example's site, with their cookies. It follows no redirect. */
final class SiteCustomer {
  private static final Pattern NONCE = Pattern.compile("name=\"nonce\" value=\"(\\w+)\"");

  private final ExampleSite site;
  private final boolean onWordPress;
  private final Map<String, String> cookies = new LinkedHashMap<>();
  private String nonce = "";

  SiteCustomer(ExampleSite site, String name) throws IOException, InterruptedException {
    this.site = site;
    onWordPress = site.language.equals("wordpress");
    if (onWordPress) {
      Reply joined = post("/demo/join", "name=" + name);
      assertThat(joined.status()).as(joined.body()).isEqualTo(303);
    }
    page();
  }

  String page() throws IOException, InterruptedException {
    String page = open(site.url.resolve("/")).body();
    // PHP's server states no length, so a page that a kill has cut short looks like any other.
    if (!page.contains("</html>")) {
      throw new IOException("The page is not whole: " + page);
    }
    Matcher found = NONCE.matcher(page);
    nonce = found.find() ? found.group(1) : nonce;
    return page;
  }

  /** A 303 to the form, if all is well. */
  Reply pressConnect() throws IOException, InterruptedException {
    return onWordPress
        ? post("/tredict/connect", "nonce=" + nonce)
        : open(site.url.resolve("/connect"));
  }

  URI form() throws IOException, InterruptedException {
    Reply answer = pressConnect();
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    return URI.create(answer.header("Location"));
  }

  Reply cancel() throws IOException, InterruptedException {
    return post(onWordPress ? "/tredict/cancel" : "/cancel", "nonce=" + nonce);
  }

  Reply open(URI address) throws IOException, InterruptedException {
    return send("GET", address, "");
  }

  Reply post(String path, String body) throws IOException, InterruptedException {
    return send("POST", site.url.resolve(path), body);
  }

  private Reply send(String method, URI address, String body)
      throws IOException, InterruptedException {
    String form = "application/x-www-form-urlencoded";
    String jar = String.join("; ", cookies.values());
    Reply answer = Http.send(method, address, body, "Content-Type", form, "Cookie", jar);
    for (String cookie : answer.response().headers().allValues("Set-Cookie")) {
      cookies.put(cookie.split("=", -1)[0], cookie.split(";", -1)[0]);
    }
    return answer;
  }
}

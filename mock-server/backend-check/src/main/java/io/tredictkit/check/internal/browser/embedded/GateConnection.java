package io.tredictkit.check.internal.browser.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.browser.tab.Answer;
import io.tredictkit.check.internal.browser.tab.Gate;
import io.tredictkit.check.internal.browser.tab.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.http.HttpEntity;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.mime.HttpMultipartMode;
import org.apache.http.entity.mime.MultipartEntityBuilder;
import org.htmlunit.BrowserVersion;
import org.htmlunit.FormEncodingType;
import org.htmlunit.HttpMethod;
import org.htmlunit.WebClient;
import org.htmlunit.WebConnection;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.WebResponseData;
import org.htmlunit.util.KeyDataPair;
import org.htmlunit.util.NameValuePair;

/** Hands HtmlUnit's requests to the tab's gate. */
final class GateConnection implements WebConnection {
  private final Gate gate;
  private final Cookies cookies;
  private volatile boolean fromAnotherSite;

  GateConnection(Gate gate, Cookies cookies) {
    this.gate = gate;
    this.cookies = cookies;
  }

  void comeFromAnotherSite(boolean fromAnotherSite) {
    this.fromAnotherSite = fromAnotherSite;
  }

  @Override
  public WebResponse getResponse(WebRequest request) throws IOException {
    Optional<Request.Kind> kind = kindByCaller();
    Optional<Answer> given =
        kind.isPresent() ? gate.sendAndWait(translate(request, kind.get())) : Optional.empty();
    if (given.isEmpty() && !kind.equals(Optional.of(Request.Kind.PAGE))) {
      throw new IOException("no answer");
    }
    // In a page's place, a browser shows an error page of its own.
    Answer answer = given.orElseGet(() -> Answer.standIn("text/plain", ""));
    answer.header("Set-Cookie").forEach(header -> cookies.set(header, request.getUrl()));
    List<NameValuePair> headers =
        answer.headers().stream()
            .map(header -> new NameValuePair(header.getKey(), header.getValue()))
            .toList();
    return new WebResponse(
        new WebResponseData(answer.body(), answer.status(), "", headers), request, 0);
  }

  @Override
  public void close() {}

  /** HtmlUnit's requests do not say what they are for. Empty for an image or a style sheet. */
  private static Optional<Request.Kind> kindByCaller() {
    Set<String> between =
        Set.of(GateConnection.class.getName(), Client.class.getName(), WebClient.class.getName());
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.filter(frame -> !between.contains(frame.getClassName())).findFirst())
            .map(frame -> frame.getClassName() + "." + frame.getMethodName())
            .orElse("");
    if (caller.contains("XMLHttpRequest")) {
      return Optional.of(Request.Kind.FETCH);
    }
    if (caller.contains("loadJavaScript") || caller.contains("Worker")) {
      return Optional.of(Request.Kind.SCRIPT);
    }
    boolean isLooks = Stream.of("Image", "HtmlLink", "StyleSheet").anyMatch(caller::contains);
    return isLooks ? Optional.empty() : Optional.of(Request.Kind.PAGE);
  }

  private Request translate(WebRequest request, Request.Kind kind) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.put("User-Agent", BrowserVersion.CHROME.getUserAgent());
    headers.putAll(request.getAdditionalHeaders());
    String cookie = cookies.headerFor(request.getUrl(), fromAnotherSite);
    if (!cookie.isEmpty()) {
      headers.put("Cookie", cookie);
    }
    byte[] body = request.getHttpMethod() == HttpMethod.GET ? new byte[0] : body(request, headers);
    return new Request(kind, request.getHttpMethod().name(), request.getUrl(), headers, body);
  }

  /** Adds the body's type to the headers. */
  private static byte[] body(WebRequest request, Map<String, String> headers) throws IOException {
    Charset charset = request.getCharset() == null ? UTF_8 : request.getCharset();
    if (request.getRequestBody() != null) {
      headers.putIfAbsent("Content-Type", "text/plain;charset=" + charset);
      return request.getRequestBody().getBytes(charset);
    }
    if (request.getEncodingType() == FormEncodingType.MULTIPART) {
      HttpEntity parts = multipart(request.getRequestParameters(), charset);
      headers.put("Content-Type", parts.getContentType().getValue());
      var bytes = new ByteArrayOutputStream();
      parts.writeTo(bytes);
      return bytes.toByteArray();
    }
    if (request.getHttpMethod() == HttpMethod.POST) {
      headers.putIfAbsent("Content-Type", FormEncodingType.URL_ENCODED.getName());
    }
    return request.getRequestParameters().stream()
        .map(
            field ->
                URLEncoder.encode(field.getName(), charset)
                    + "="
                    + URLEncoder.encode(field.getValue(), charset))
        .collect(Collectors.joining("&"))
        .getBytes(charset);
  }

  private static HttpEntity multipart(List<NameValuePair> fields, Charset charset) {
    var parts = MultipartEntityBuilder.create().setMode(HttpMultipartMode.BROWSER_COMPATIBLE);
    for (NameValuePair field : fields) {
      if (field instanceof KeyDataPair) {
        // The steps choose no files.
        parts.addBinaryBody(field.getName(), new byte[0], ContentType.DEFAULT_BINARY, "");
      } else {
        parts.addTextBody(
            field.getName(), field.getValue(), ContentType.create("text/plain", charset));
      }
    }
    return parts.build();
  }
}

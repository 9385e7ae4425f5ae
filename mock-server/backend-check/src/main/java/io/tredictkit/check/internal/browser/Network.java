package io.tredictkit.check.internal.browser;

import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.http.HttpClientConnection;
import org.apache.http.HttpException;
import org.apache.http.HttpRequest;
import org.apache.http.HttpResponse;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.NoConnectionReuseStrategy;
import org.apache.http.impl.client.HttpClientBuilder;
import org.apache.http.protocol.HttpContext;
import org.apache.http.protocol.HttpRequestExecutor;
import org.htmlunit.DownloadedContent;
import org.htmlunit.HttpWebConnection;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.WebResponseData;
import org.htmlunit.util.NameValuePair;

/** A tab's way out. It sends requests to the backend, and answers all others itself. */
final class Network extends HttpWebConnection {
  private static final int LARGEST_BODY = 16 * 1024 * 1024;

  private final Site site;
  private final Traffic traffic;
  private final Identity identity;
  private volatile boolean fromAnotherSite;
  private volatile boolean closed;

  Network(WebClient client, Site site, Traffic traffic, Identity identity) {
    super(client);
    this.site = site;
    this.traffic = traffic;
    this.identity = identity;
  }

  @Override
  public WebResponse getResponse(WebRequest request) throws IOException {
    URL url = request.getUrl();
    boolean isForm = site.isSomeForm(url);
    boolean send = !isForm && site.isBackend(url);
    Exchange exchange =
        traffic.begin(request.getHttpMethod() + " " + site.secrets().describe(url), send);
    if (send) {
      return send(request, exchange);
    }
    if (isForm && site.isMocksForm(url)) {
      exchange.answered("Tredict's form");
      traffic.reachedForm(url);
    } else {
      exchange.answered("not requested, since that is neither the backend nor the mock's form");
      if (isForm) {
        site.stopAtForeignForm(url);
      }
    }
    var type = List.of(new NameValuePair("Content-Type", "text/plain"));
    return new WebResponse(new WebResponseData(new byte[0], 200, "OK", type), request, 0);
  }

  void comeFromAnotherSite(boolean fromAnotherSite) {
    this.fromAnotherSite = fromAnotherSite;
  }

  /** Ends the requests that are under way, and sends no more. */
  @Override
  public void close() {
    closed = true;
    super.close();
  }

  /** The check counts requests, so the browser must never send one again by itself. */
  @Override
  protected HttpClientBuilder createHttpClientBuilder() {
    return super.createHttpClientBuilder()
        .disableAutomaticRetries()
        .setConnectionReuseStrategy(NoConnectionReuseStrategy.INSTANCE)
        .setRequestExecutor(
            new HttpRequestExecutor() {
              @Override
              public HttpResponse execute(
                  HttpRequest request, HttpClientConnection connection, HttpContext context)
                  throws IOException, HttpException {
                identity.applyTo(request, fromAnotherSite);
                return super.execute(request, connection, context);
              }
            });
  }

  @Override
  protected DownloadedContent downloadResponseBody(HttpResponse response) throws IOException {
    if (response.getEntity() != null) {
      // The stream stays open, since closing it would read the rest. The response closes it.
      byte[] body = response.getEntity().getContent().readNBytes(LARGEST_BODY + 1);
      if (body.length > LARGEST_BODY) {
        throw new IOException("its body is larger than the limit of 16 MiB");
      }
      response.setEntity(new ByteArrayEntity(body));
    }
    return super.downloadResponseBody(response);
  }

  private WebResponse send(WebRequest request, Exchange exchange) throws IOException {
    if (closed) {
      throw new IOException("the tab is closed");
    }
    traffic.pending.begin();
    try {
      WebResponse response = super.getResponse(request);
      response.getResponseHeaders().stream()
          .filter(header -> header.getName().equalsIgnoreCase("Set-Cookie"))
          .forEach(header -> identity.backendHasSet(header.getValue(), request.getUrl()));
      site.hasAnswered(request.getUrl());
      traffic.received(response, exchange);
      return response;
    } catch (ConnectException | UnknownHostException | NoRouteToHostException | SSLException e) {
      exchange.answered("cannot connect");
      Throwable cause = e.getCause() == null ? e : e.getCause();
      site.stopAtUnreachable(request.getUrl(), String.valueOf(cause.getMessage()));
      throw e;
    } catch (IOException e) {
      exchange.answered("no answer: " + site.secrets().hide(String.valueOf(e.getMessage())));
      throw e;
    } finally {
      traffic.pending.end();
    }
  }
}

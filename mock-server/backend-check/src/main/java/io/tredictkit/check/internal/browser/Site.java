package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What all browsers of a run know: which servers are the backend, and where the form is. */
public final class Site {
  private final URI landingUrl;
  private final List<Origin> origins;
  private final Map<Origin, URL> haveAnswered = new ConcurrentHashMap<>();
  private final AtomicInteger restarts = new AtomicInteger();
  private final Scripts scripts;
  private final URI mock;
  private final boolean mockHasOtherNames;
  private final Secrets secrets;
  private final Consumer<CannotRun> stop;

  /** {@code stop} is told if the backend is down, or leads to a form that is not the mock's. */
  public Site(Settings settings, URI mock, Secrets secrets, Consumer<CannotRun> stop) {
    Settings.Backend backend = settings.backend();
    this.landingUrl = backend.landingUrl();
    Stream<URI> requested =
        backend
            .steps()
            .flatMap(step -> step instanceof Step.Request one ? Stream.of(one) : Stream.empty())
            .map(request -> resolve(request.url().replace(Step.CUSTOMER, "customer")));
    this.origins =
        Stream.of(Stream.of(landingUrl), backend.otherOrigins().stream(), requested)
            .flatMap(each -> each)
            .map(Origin::of)
            .toList();
    this.mock = mock;
    this.mockHasOtherNames =
        !(settings.mock() instanceof Settings.Mock.Own own)
            || !own.address().getAddress().isLoopbackAddress();
    this.secrets = secrets;
    this.scripts = new Scripts(secrets);
    this.stop = stop;
  }

  URI resolve(String url) {
    return landingUrl.resolve(url);
  }

  Secrets secrets() {
    return secrets;
  }

  /** Each as host:port, by all its names. */
  List<String> servers() {
    return origins.stream().flatMap(Origin::names).distinct().toList();
  }

  Scripts scripts() {
    return scripts;
  }

  boolean isBackend(URL url) {
    return origins.contains(Origin.of(url));
  }

  /** Whether this is a form at Tredict or at any mock. */
  boolean isSomeForm(URL url) {
    return url.getQuery() != null
        && url.getQuery().matches("(.*&)?registerCode=.*")
        && (!isBackend(url) || isMocksForm(url));
  }

  /**
   * A backend in a container may know the mock by another name, so then the port decides. Tredict's
   * own port never does.
   */
  boolean isMocksForm(URL url) {
    Origin ours = Origin.of(mock);
    Origin theirs = Origin.of(url);
    boolean otherName = mockHasOtherNames && url.getPort() == ours.port() && ours.port() > 1023;
    String prefix = mock.getRawPath();
    return (theirs.equals(ours) || otherName)
        && url.getProtocol().equalsIgnoreCase(mock.getScheme())
        && url.getPath().startsWith(prefix)
        && url.getPath().substring(prefix.length()).matches("/(registrieren|register)/?");
  }

  void hasAnswered(URL url) {
    haveAnswered.putIfAbsent(Origin.of(url), url);
  }

  /** Without a callback. */
  URL landingPage() {
    return Origin.withPath(Origin.toUrl(landingUrl), landingUrl.getRawPath());
  }

  /** The home pages of the servers that have answered so far, but for the landing page's. */
  List<URL> otherServersInUse() {
    return haveAnswered.values().stream()
        .filter(url -> !Origin.of(url).equals(Origin.of(landingUrl)))
        .map(url -> Origin.withPath(url, "/"))
        .toList();
  }

  void beginRestart() {
    restarts.incrementAndGet();
  }

  void endRestart() {
    restarts.decrementAndGet();
  }

  boolean isRestarting() {
    return restarts.get() > 0;
  }

  void stopAtForeignForm(URL url) {
    stop.accept(
        new CannotRun(
            ("the backend sent the browser to %s, which is not the form of this mock,"
                    + " %s/registrieren/; it may be configured for the real Tredict")
                .formatted(secrets.describe(url), mock)));
  }

  void stopAtUnreachable(URL url, IOException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof CertificateException)) {
      cause = cause.getCause();
    }
    if (cause instanceof CertificateException) {
      stop.accept(
          new CannotRun(
              ("the certificate of %s is not trusted for that name; a self-signed one is accepted"
                      + " only on localhost, so give Java a trust store in JDK_JAVA_OPTIONS")
                  .formatted(Origin.address(url))));
      return;
    }
    String guess =
        haveAnswered.containsKey(Origin.of(url))
            ? "it answered before, so see whether its log shows a crash"
            : "is it running there?";
    stop.accept(
        new CannotRun(
            "cannot reach the backend at %s (%s); %s"
                .formatted(
                    secrets.describe(url),
                    secrets.hide(String.valueOf(cause.getMessage())),
                    guess)));
  }
}

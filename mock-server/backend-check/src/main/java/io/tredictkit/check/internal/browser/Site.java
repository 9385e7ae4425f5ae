package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.settings.Step;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What all browsers of a run know: which servers are the backend, and where the form is. */
public final class Site {
  private final URI landingUrl;
  private final List<Origin> origins;
  private final Set<Origin> haveAnswered = ConcurrentHashMap.newKeySet();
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
    this.stop = stop;
  }

  URI resolve(String url) {
    return landingUrl.resolve(url);
  }

  Secrets secrets() {
    return secrets;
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
    haveAnswered.add(Origin.of(url));
  }

  void stopAtForeignForm(URL url) {
    stop.accept(
        new CannotRun(
            ("the backend sent the browser to %s, which is not the form of this mock,"
                    + " %s/registrieren/; it may be configured for the real Tredict")
                .formatted(secrets.describe(url), mock)));
  }

  void stopAtUnreachable(URL url, String cause) {
    String guess =
        haveAnswered.contains(Origin.of(url))
            ? "it answered before, so see whether its log shows a crash"
            : "is it running there?";
    stop.accept(
        new CannotRun(
            "cannot reach the backend at %s (%s); %s"
                .formatted(secrets.describe(url), secrets.hide(cause), guess)));
  }
}

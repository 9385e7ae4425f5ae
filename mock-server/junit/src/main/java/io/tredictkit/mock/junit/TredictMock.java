package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A mock, for use with any test framework or none. Thread-safe. With JUnit, {@link TredictMockTest}
 * looks after one for you.
 *
 * <pre>{@code
 * try (TredictMock mock = TredictMock.start()) {
 *   MockPartner partner = mock.newPartner();
 * }
 * }</pre>
 */
public final class TredictMock implements AutoCloseable {
  private static @Nullable TredictMock shared;

  private final Control control;
  private final @Nullable EmbeddedServer server;
  private final Set<MockPartner> partners = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();

  private TredictMock(Control control, @Nullable EmbeddedServer server) {
    this.control = control;
    this.server = server;
  }

  /**
   * Starts a mock in this JVM, on a free port of 127.0.0.1. It prints a line for each request only
   * if the system property {@code tredict.mock.log} is {@code true}.
   */
  @SuppressWarnings("AddressSelection") // A literal has one address.
  public static TredictMock start() {
    return start(new InetSocketAddress("127.0.0.1", 0));
  }

  /**
   * Like {@link #start()}, for a backend that expects Tredict at a fixed address. On any but a
   * loopback address, only this object can use the control API.
   *
   * @throws java.io.UncheckedIOException if the port is taken, or the address is not this machine's
   */
  public static TredictMock start(InetSocketAddress address) {
    if (requireNonNull(address, "address is null").isUnresolved()) {
      throw new IllegalArgumentException(address.getHostString() + " is no known host");
    }
    String token = address.getAddress().isLoopbackAddress() ? null : UUID.randomUUID().toString();
    EmbeddedServer server = new EmbeddedServer(address, token);
    return new TredictMock(new Control(server.baseUrl(), token), server);
  }

  /**
   * Uses a mock that is already running.
   *
   * @throws java.io.UncheckedIOException if nothing answers there
   */
  public static TredictMock connect(URI baseUrl) {
    return reach(baseUrl, null);
  }

  /** Like {@link #connect(URI)}, for a mock or a proxy that asks for a bearer token. */
  public static TredictMock connect(URI baseUrl, String token) {
    if (!requireNonNull(token, "token is null").matches("[ -~]+")) {
      throw new IllegalArgumentException("token must be printable ASCII, and not empty");
    }
    return reach(baseUrl, token);
  }

  /** The JUnit extensions' mock. It lasts as long as the JVM, as a cached Spring context does. */
  static synchronized TredictMock shared() {
    if (shared == null) {
      shared = start();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close, "tredict-mock-stop"));
    }
    return shared;
  }

  /** Returns the address to give your backend in place of Tredict's, with no trailing slash. */
  public URI baseUrl() {
    return control.baseUrl();
  }

  /** Creates a partner with generated credentials, a running clock and no athletes. */
  public MockPartner newPartner() {
    return newPartner(settings -> {});
  }

  /** Creates a partner with settings, which {@link MockPartner#reset} returns to. */
  public MockPartner newPartner(Consumer<PartnerSettings> settings) {
    PartnerSettings wanted = new PartnerSettings();
    settings.accept(wanted);
    MockPartner partner = new MockPartner(control, control.send("POST", "/partners", wanted.json));
    partners.add(partner);
    return partner;
  }

  /**
   * Returns a partner that the mock already has, such as {@code demo}. {@link #close} does not
   * delete it.
   *
   * @throws MockException with 404 if there is none
   */
  public MockPartner partner(String clientId) {
    String path = "/partners/" + Control.segment(requireNonNull(clientId, "clientId is null"));
    return new MockPartner(control, control.send("GET", path));
  }

  /**
   * Stops a mock that was started here, and waits for its threads. A mock that was connected to
   * runs on, without the partners that were created here.
   *
   * @throws AssertionError afterwards, if a fault was begun but never armed
   */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      if (server == null) {
        partners.forEach(MockPartner::delete);
      } else {
        server.stop();
      }
    } finally {
      control.close();
    }
    partners.forEach(MockPartner::requireFaultsArmed);
  }

  void delete(MockPartner partner) {
    partners.remove(partner);
    partner.delete();
  }

  // The message leaves the address out, because it may hold a password.
  private static TredictMock reach(URI baseUrl, @Nullable String token) {
    String address = requireNonNull(baseUrl, "baseUrl is null").toASCIIString();
    if (!address.matches("(?i)https?://[^@?#]*") || baseUrl.getHost() == null) {
      throw new IllegalArgumentException(
          "baseUrl must be like http://127.0.0.1:8480, with no user, query or fragment,"
              + " and no underscore in its host");
    }
    Control control = new Control(URI.create(address.replaceFirst("/+$", "")), token);
    control.send("GET", "/health");
    return new TredictMock(control, null);
  }
}

package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;

/**
 * One partner for many tests, for an application that is started once with its credentials. Put it
 * in a static field with {@code @RegisterExtension}.
 *
 * <p>The partner is reset before each test, and lasts as long as the JVM. A failure shows its
 * requests and findings. <b>Tests that share this extension cannot run in parallel</b>, and one
 * that overlaps another fails; {@link TredictMockTest} has no such limit.
 */
public final class TredictMockExtension extends PartnerExtension implements BeforeEachCallback {
  private static final int CONFLICT = 409;

  private final Consumer<PartnerSettings> settings;
  private final AtomicBoolean inUse = new AtomicBoolean();
  private @Nullable MockPartner partner;

  /** Makes an extension whose partner has generated credentials. */
  public TredictMockExtension() {
    this(settings -> {});
  }

  /** Makes an extension whose partner starts each test with these settings. */
  public TredictMockExtension(Consumer<PartnerSettings> settings) {
    this.settings = requireNonNull(settings, "settings is null");
  }

  /**
   * Returns the partner, at any time: in a test, or in Spring's {@code @DynamicPropertySource}. It
   * can also be declared as a parameter.
   */
  public synchronized MockPartner partner() {
    if (partner == null) {
      partner = create();
    }
    return partner;
  }

  @Override
  public void beforeEach(ExtensionContext test) {
    if (assignedTo(test) != null) {
      // The same field, inherited by a nested class and by the outer one.
      return;
    }
    MockPartner shared = partner();
    if (inUse.getAndSet(true)) {
      throw new IllegalStateException(
          "Tests that share a TredictMockExtension cannot run in parallel. Give them one"
              + " @ResourceLock, or use @TredictMockTest, which has a partner for each test.");
    }
    assign(test, shared).reset();
  }

  @Override
  public MockPartner resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return partner();
  }

  @Override
  void release(MockPartner partner) {
    inUse.set(false);
  }

  private MockPartner create() {
    try {
      return TredictMock.shared().newPartner(settings);
    } catch (MockException e) {
      if (e.status() == CONFLICT && String.valueOf(e.getMessage()).startsWith("clientId")) {
        throw new MockException(
            CONFLICT,
            "Another TredictMockExtension has this clientId, and its partner lasts as long as the"
                + " JVM. Make the field static, since JUnit makes any other anew for each test,"
                + " and share it between classes through a base class");
      }
      throw e;
    }
  }
}

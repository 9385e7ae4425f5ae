package io.tredictkit.mock.junit;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.opentest4j.TestAbortedException;

/** What both extensions do with a test's partner, however it came by one. */
abstract class PartnerExtension
    implements ParameterResolver, AfterEachCallback, InvocationInterceptor {
  /** Which extension has said that it resolves a parameter. */
  private record Claim(ParameterContext parameter, PartnerExtension by) {}

  private static final Namespace CLAIMS = Namespace.create(Claim.class);

  private final Namespace namespace = Namespace.create(this);

  /** Called once the test that was given this partner has ended. */
  abstract void release(MockPartner partner);

  final MockPartner assign(ExtensionContext test, MockPartner partner) {
    test.getStore(namespace).put(MockPartner.class, partner);
    return partner;
  }

  final @Nullable MockPartner assignedTo(ExtensionContext test) {
    return test.getStore(namespace).get(MockPartner.class, MockPartner.class);
  }

  /**
   * JUnit registers a field twice if a nested class inherits it and so does the outer one, and
   * refuses two resolvers. It asks them all on one thread, with the same object.
   */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    if (parameter.getParameter().getType() != MockPartner.class) {
      return false;
    }
    Claim earlier = context.getStore(CLAIMS).get(Thread.currentThread(), Claim.class);
    if (earlier == null || earlier.parameter != parameter) {
      context.getStore(CLAIMS).put(Thread.currentThread(), new Claim(parameter, this));
      return true;
    }
    if (earlier.by == this) {
      return false;
    }
    throw new ParameterResolutionException(
        "Two partners fit this MockPartner parameter. Beside a TredictMockExtension, remove"
            + " @TredictMockTest; or remove the parameter, and call partner() on the extension.");
  }

  @Override
  public void afterEach(ExtensionContext test) {
    MockPartner partner = assignedTo(test);
    if (partner == null) {
      return;
    }
    try {
      test.getExecutionException().ifPresent(failure -> report(test, failure));
      partner.requireFaultsArmed();
    } finally {
      test.getStore(namespace).remove(MockPartner.class);
      release(partner);
    }
  }

  /** A dynamic test shares its factory's partner, and its failure never reaches afterEach. */
  @Override
  public void interceptDynamicTest(
      Invocation<Void> invocation, DynamicTestInvocationContext unused, ExtensionContext test)
      throws Throwable {
    try {
      invocation.proceed();
    } catch (Throwable failure) {
      report(test, failure);
      throw failure;
    }
  }

  private void report(ExtensionContext test, Throwable failure) {
    MockPartner partner = assignedTo(test);
    if (partner != null && !(failure instanceof TestAbortedException)) {
      Report.attach(partner, failure);
    }
  }
}

package io.tredictkit.mock.junit;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** The extension behind {@link TredictMockTest}. A test that asks for no partner costs nothing. */
final class FreshPartners extends PartnerExtension {
  @Override
  public MockPartner resolveParameter(ParameterContext parameter, ExtensionContext test) {
    if (test.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "A MockPartner lasts for one test, so ask for it in a test or a @BeforeEach method."
              + " For one that a whole class shares, register a TredictMockExtension.");
    }
    MockPartner partner = assignedTo(test);
    return partner == null ? assign(test, TredictMock.shared().newPartner()) : partner;
  }

  @Override
  void release(MockPartner partner) {
    TredictMock.shared().delete(partner);
  }
}

package io.tredictkit.mock.sandbox;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A partner that the flags or a config file describe at every start.
 *
 * @param setup how it is created, if it is new
 * @param named sets what the user has spelled out, and leaves the rest of a partner as it is
 * @param secretIsGenerated the secret in {@code setup} is another one at every start
 */
public record Declaration(
    PartnerSetup setup, UnaryOperator<Partner> named, boolean secretIsGenerated) {

  public String clientId() {
    return setup.partner().clientId();
  }

  /**
   * A named setting wins. Any other keeps a value that it was patched to, and else follows the
   * declaration, so that a line taken out of the config file stops applying.
   */
  SavedSandbox applyTo(SavedSandbox saved) {
    Blueprint old = saved.blueprint();
    Partner declared = setup.partner();
    if (secretIsGenerated) {
      declared = declared.withSecret(old.partner().clientSecret());
    }
    return new SavedSandbox(
        new Blueprint(declared, setup.seed(), old.clockStart(), old.frozen(), old.athletes()),
        named.apply(new Merge(old.partner(), saved.partner(), declared).result()),
        saved.bookmark(),
        saved.athletes(),
        saved.handshakes());
  }

  private record Merge(Partner original, Partner patched, Partner declared) {
    Partner result() {
      return new Partner(
          declared.clientId(),
          pick(Partner::clientSecret),
          pick(Partner::name),
          pick(p -> Optional.ofNullable(p.landingUrl())).orElse(null),
          new RateLimit(
              pick(p -> p.rateLimit().enabled()),
              pick(p -> p.rateLimit().requests()),
              pick(p -> p.rateLimit().per())),
          new Assumptions(
              pick(p -> p.assumptions().repeatActivationBills()),
              pick(p -> p.assumptions().codesReusable()),
              pick(p -> p.assumptions().retryAfterHeader()),
              pick(p -> p.assumptions().removedUserIsNotFound())));
    }

    private <T> T pick(Function<Partner, T> setting) {
      T value = setting.apply(patched);
      return value.equals(setting.apply(original)) ? setting.apply(declared) : value;
    }
  }
}

package io.tredictkit.mock.sandbox.lifecycle;

import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A partner that the flags or a config file describe at every start.
 *
 * @param setup how it is created, if it is new
 * @param named sets what the user has spelled out, and leaves the rest of a partner as it is
 * @param secretIsGenerated the secret in {@code setup} is another one at every start
 * @param eventList reads its file, which is needed only if the partner is new
 */
public record ConfiguredPartner(
    NewPartner setup,
    UnaryOperator<Partner> named,
    boolean secretIsGenerated,
    Supplier<Map<String, BillingHistory>> eventList) {
  public ConfiguredPartner(
      NewPartner setup, UnaryOperator<Partner> named, boolean secretIsGenerated) {
    this(setup, named, secretIsGenerated, Map::of);
  }

  public String clientId() {
    return setup.partner().clientId();
  }

  public ConfiguredPartner withEventList(Supplier<Map<String, BillingHistory>> file) {
    return new ConfiguredPartner(setup, named, secretIsGenerated, file);
  }

  /**
   * A named setting wins. Any other keeps a value that it was patched to, and else follows the
   * configuration, so that a line taken out of the config file stops applying.
   */
  public StoredSandbox applyTo(StoredSandbox saved) {
    ResetPoint old = saved.resetPoint();
    Partner declared = setup.partner();
    if (secretIsGenerated) {
      declared = declared.withSecret(old.partner().clientSecret());
    }
    return new StoredSandbox(
        new ResetPoint(declared, setup.seed(), old.clockStart(), old.frozen(), old.athletes()),
        named.apply(new Merge(old.partner(), saved.partner(), declared).result()),
        saved.clockAndDraws(),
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
          Assumptions.where(assumption -> pick(p -> p.assumptions().holds(assumption)))
              .withLag(pick(p -> p.assumptions().eventListLag()))
              .withFreeMonths(pick(p -> p.assumptions().freeMonths())));
    }

    private <T> T pick(Function<Partner, T> setting) {
      T value = setting.apply(patched);
      return value.equals(setting.apply(original)) ? setting.apply(declared) : value;
    }
  }
}

package io.tredictkit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Shop.Mistake;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One day in a shop's life, which shows each mistake to the mock and blames no correct shop. */
@TredictMockTest
class FindingsIT {
  @ParameterizedTest
  @CsvSource({
    "NONE,,",
    "NO_ACTIVATION,never-activated,Call activate-user",
    "BLIND_RETRY,activated-twice,read event-list before you activate again",
    "REUSABLE_CALLBACK,activated-twice,Accept each callback only once",
    "NO_CODE_CHECK,activated-unverified,Activate only if there is no error",
    "NO_BACKOFF,ignored-rate-limit,wait for as long as Retry-After says"
  })
  void shopIsReportedForItsMistakeAlone(
      Mistake mistake, String kind, String cure, MockPartner partner) throws Exception {
    var shop = new Shop(partner, mistake);
    partner.clock().freeze();

    URI form = shop.connect();
    shop.land(partner.failLink(form));
    shop.land(partner.forgeCallback(form));

    partner.on(Operation.ACTIVATE_USER).once().respond(503);
    partner.on(Operation.ACTIVATE_USER).once().afterEffect().respond(500);
    URI callback = partner.link(shop.connect(), "customer");
    shop.land(callback);
    // Without a check of the code, a reload would be a second mistake.
    if (mistake != Mistake.NO_CODE_CHECK) {
      shop.land(callback);
    }

    partner.rateLimit(1, Duration.ofMinutes(1));
    shop.connect();
    shop.connect();

    assertThat(partner.findings().stream().map(Finding::kind).distinct())
        .containsExactlyElementsOf(kind == null ? List.of() : List.of(kind));
    assertThat(partner.findings()).allSatisfy(found -> assertThat(found.message()).contains(cure));
    assertThat(partner.user("customer").monthsBilled())
        .isEqualTo(mistake == Mistake.NO_ACTIVATION ? 0 : 1);
  }
}

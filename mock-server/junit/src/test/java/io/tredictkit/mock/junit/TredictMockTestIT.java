package io.tredictkit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.tredictkit.testing.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opentest4j.AssertionFailedError;

/** What a user's test class sees of the annotation. */
class TredictMockTestIT {
  @TredictMockTest
  @ExtendWith(Sample.Only.class)
  abstract static class Base {}

  static class Lifecycle extends Base {
    static final List<MockPartner> SEEN = new ArrayList<>();

    @BeforeEach
    @AfterEach
    void around(MockPartner partner) {
      SEEN.add(partner);
    }

    @Test
    void outer(MockPartner partner) {
      SEEN.add(partner);
    }

    @Nested
    class Inner {
      @Test
      void inner(MockPartner partner) {
        SEEN.add(partner);
      }
    }
  }

  @Test
  void eachTestSharesOnePartnerWithItsHooksAndItIsDeletedAfterwards() throws Exception {
    assertThat(Sample.run(Lifecycle.class).passed()).isEqualTo(2);

    MockPartner outer = Lifecycle.SEEN.get(0);
    MockPartner inner = Lifecycle.SEEN.get(3);
    assertThat(Lifecycle.SEEN).containsExactly(outer, outer, outer, inner, inner, inner);
    assertThat(inner.clientId()).isNotEqualTo(outer.clientId());
    assertThat(inner.baseUrl()).isEqualTo(outer.baseUrl());
    assertThat(new Api(outer).get("event-list")).isEqualTo(401);
    assertThat(new Api(inner).get("event-list")).isEqualTo(401);
  }

  static class Failing extends Base {
    static String secret;

    @Test
    void fails(MockPartner partner) throws Exception {
      secret = partner.clientSecret();
      Api api = new Api(partner);
      partner.link(api.newForm(), "forgotten");
      assertEquals(200, api.get("activate-user/nobody"));
    }
  }

  @Test
  void failureKeepsItsOwnTypeAndShowsTheJournalAndTheFindings() {
    Throwable failure = Sample.run(Failing.class).failures().get(0);

    assertThat(failure).isInstanceOf(AssertionFailedError.class).hasMessageContaining("<404>");
    assertThat(failure.getSuppressed()[0].getMessage())
        .containsSubsequence(
            "GET /user/partner/init-register-handshake -> 200\n",
            "GET /user/partner/activate-user/nobody -> 404, this partner has no athlete",
            "never-activated: forgotten")
        .doesNotContain(Failing.secret);
  }

  static class FailingElsewhere extends Base {
    @TestFactory
    DynamicTest dynamic(MockPartner partner) {
      return dynamicTest(
          "busy",
          () -> {
            for (int i = 0; i < 60; i++) {
              new Api(partner).get("activate-user/u" + i);
            }
            fail();
          });
    }

    @Nested
    class InSetUp {
      @BeforeEach
      void setUp(MockPartner partner) {
        partner.user("nobody");
      }

      @Test
      void neverRuns() {}
    }
  }

  @Test
  void dynamicTestsAndHooksAreReportedTooAndALongJournalIsCut() {
    List<Throwable> failures = Sample.run(FailingElsewhere.class).failures();

    assertThat(failures.get(0).getSuppressed()[0].getMessage())
        .containsSubsequence("left out", "/u10 ", "/u59 ", "Findings: none")
        .doesNotContain("/u9 ");
    assertThat(failures.get(1).getSuppressed()[0]).hasMessageContaining("none with this clientId");
  }

  static class Unarmed extends Base {
    static MockPartner seen;

    @Test
    void forgetsToArm(MockPartner partner) {
      seen = partner;
      partner.onAnyOperation().once().respond(503);
      partner.on(Operation.ACTIVATE_USER).once().afterEffect();
    }
  }

  @Test
  void faultThatWasNeverArmedFailsTheTestAtItsLine() throws Exception {
    assertThat(Sample.run(Unarmed.class).failures())
        .singleElement()
        .satisfies(
            failure ->
                assertThat(failure)
                    .hasMessageContaining("never armed")
                    .hasStackTraceContaining("MockPartner.on(")
                    .hasStackTraceContaining("forgetsToArm")
                    .hasNoSuppressedExceptions());
    assertThat(new Api(Unarmed.seen).get("event-list")).isEqualTo(401);
  }

  static class TooEarly extends Base {
    TooEarly(MockPartner partner) {}

    @Test
    void neverRuns() {}
  }

  @Test
  void partnerOutsideATestIsRefusedWithTheAlternative() {
    assertThat(Sample.run(TooEarly.class).failures().get(0))
        .hasMessageContainingAll("lasts for one test", "TredictMockExtension");
  }
}

package io.tredictkit.mock.junit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Sample;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.jupiter.api.parallel.ResourceLock;

/** What a user's test class sees of the extension with one partner. */
class TredictMockExtensionIT {
  @ResourceLock("tredict")
  @ExtendWith(Sample.Only.class)
  static class Shared {
    static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @RegisterExtension
    static final TredictMockExtension TREDICT =
        new TredictMockExtension(p -> p.clockAt(START).clockFrozen());

    static final Api EARLY = new Api(TREDICT.partner());

    @RepeatedTest(3)
    void startsClean(MockPartner partner) throws Exception {
      assertThat(partner).isSameAs(EARLY.partner());
      assertThat(partner.requests()).isEmpty();
      assertThat(partner.clock().instant()).isEqualTo(START);
      assertThat(EARLY.get("event-list")).isEqualTo(200);

      partner.clock().advance(Duration.ofDays(1));
      partner.onAnyOperation().respond(500);
    }
  }

  @Test
  void credentialsAreKnownBeforeTheTestsAndOutlastThemAndEachStartsClean() {
    assertThat(Sample.run(Shared.class).passed()).isEqualTo(3);
    assertThat(Sample.runInParallel(Shared.class, 4).passed()).isEqualTo(3);
  }

  @ExtendWith(Sample.Only.class)
  static class Failing {
    @RegisterExtension static final TredictMockExtension TREDICT = new TredictMockExtension();

    @RepeatedTest(2)
    void fails() throws Exception {
      TREDICT.partner().onAnyOperation();
      assertThat(new Api(TREDICT.partner()).get("event-list")).isEqualTo(503);
    }
  }

  @Test
  void eachFailureShowsItsOwnJournalAndUnarmedFault() {
    assertThat(Sample.run(Failing.class).failures())
        .hasSize(2)
        .allSatisfy(
            failure -> {
              assertThat(failure.getSuppressed()[0].getMessage()).containsOnlyOnce("-> 200");
              assertThat(failure.getSuppressed()[1])
                  .hasMessageContaining("never armed")
                  .hasNoSuppressedExceptions();
            });
  }

  @ExtendWith(Sample.Only.class)
  static class Overlapping {
    static final CountDownLatch ONE_FAILED = new CountDownLatch(1);

    @RegisterExtension static final TredictMockExtension TREDICT = new TredictMockExtension();

    @RegisterExtension
    static final TestWatcher WATCHER =
        new TestWatcher() {
          @Override
          public void testFailed(ExtensionContext context, Throwable cause) {
            ONE_FAILED.countDown();
          }
        };

    @RepeatedTest(2)
    void waitsForTheOther(MockPartner partner) throws Exception {
      String userId = partner.addUser(UserState.ACTIVE);
      assertThat(ONE_FAILED.await(30, SECONDS)).isTrue();
      assertThat(partner.user(userId).state()).isEqualTo(UserState.ACTIVE);
    }
  }

  @Test
  void testThatOverlapsAnotherFailsWithTheCureAndResetsNothing() {
    Sample run = Sample.runInParallel(Overlapping.class, 4);

    assertThat(run.passed()).isEqualTo(1);
    assertThat(run.failures().get(0)).hasMessageContainingAll("parallel", "@ResourceLock");
  }

  abstract static class Base {
    @RegisterExtension static final TredictMockExtension TREDICT = new TredictMockExtension();
  }

  @ExtendWith(Sample.Only.class)
  static class InheritedTwice extends Base {
    @Nested
    class Inner extends Base {
      @RepeatedTest(2)
      void hasTheOnePartner(MockPartner first, MockPartner second) {
        assertThat(List.of(first, second)).containsOnly(TREDICT.partner());
        first.addUser(user -> user.userId("once-per-test"));
      }
    }
  }

  @Test
  void nestedClassMayExtendTheSameBaseClass() {
    Sample run = Sample.run(InheritedTwice.class);

    assertThat(run.failures()).isEmpty();
    assertThat(run.passed()).isEqualTo(2);
  }

  @TredictMockTest
  @ExtendWith(Sample.Only.class)
  static class BesideTheAnnotation extends Base {
    @Test
    void asksForAPartner(MockPartner partner) {
      partner.reset();
    }
  }

  @ExtendWith(Sample.Only.class)
  static class NotStatic {
    @RegisterExtension
    final TredictMockExtension tredict = new TredictMockExtension(p -> p.clientId("fixed"));

    @RepeatedTest(2)
    void usesIt() {
      tredict.partner().reset();
    }
  }

  @Test
  void setUpThatCannotWorkNamesItsCure() {
    assertThat(Sample.run(BesideTheAnnotation.class).failures())
        .singleElement()
        .asString()
        .contains("remove @TredictMockTest");
    assertThat(Sample.run(NotStatic.class).failures())
        .singleElement()
        .asString()
        .contains("Make the field static");
  }
}

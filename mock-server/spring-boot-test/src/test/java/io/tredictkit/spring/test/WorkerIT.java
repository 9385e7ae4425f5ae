package io.tredictkit.spring.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;

@SpringBootTest
@AutoConfigureMockMvc
@AutoConfigureTredictMock
@Import(Listening.class)
class WorkerIT extends ShopTests {
  @Autowired Listening listener;

  @Test
  void backgroundWorkerIsOff(@Value("${tredict.links.worker}") boolean wanted) {
    assertThat(wanted).isFalse();
  }

  @RepeatedTest(2)
  void workerThatATestHasStartedEndsWithIt() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("tredict-links"));
    links.start();

    annConnects();

    assertThat(partner.await(ATHLETE, UserState.ACTIVE).monthsBilled()).isEqualTo(1);
  }

  @Test
  void workThatAListenerMakesIsFinishedToo() {
    listener.with(event -> links.cancel("ann"));
    annConnects();

    worker.finish();

    assertThat(annsStatus()).isEqualTo(LinkStatus.REMOVED);
  }

  @Test
  void linkInDoubtWaitsForTheClock() {
    partner.clock().freeze();
    partner.on(Operation.ACTIVATE_USER).once().afterEffect().drop();
    annConnects();

    worker.finish();
    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVATING);
    partner.clock().advance(Duration.ofMinutes(3));
    worker.finish();

    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
    partner.assertNoFindings();
  }

  @Test
  void rateLimitEndsTheCall() {
    annConnects();
    partner.rateLimit(1, Duration.ofHours(1));
    partner.exhaustRateLimit();

    worker.finish();

    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVATING);
  }

  @Test
  void workerThatIsHeldUpFailsWithItsProblem() {
    annConnects();
    partner.onAnyOperation().respond(503);
    links.sync();
    partner.clock().advance(Duration.ofMinutes(3));

    assertThatThrownBy(worker::finish)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("UNAVAILABLE", "503", "links.sync()");
  }

  @Test
  void workThatNeverEndsIsAFailure() {
    partner.rateLimit(100_000, Duration.ofMinutes(1));
    listener.with(
        event -> {
          if (event instanceof LinkEvent.Changed change && change.status() == LinkStatus.ACTIVE) {
            String userId = partner.addUser(UserState.LINKED);
            links.adopt("friend of " + userId, userId);
          }
        });
    annConnects();

    assertThatThrownBy(worker::finish)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("100 passes");
  }
}

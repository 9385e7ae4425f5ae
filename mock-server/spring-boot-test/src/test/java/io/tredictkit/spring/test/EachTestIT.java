package io.tredictkit.spring.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.transaction.annotation.Transactional;

/** A repeated test passes the second time only if the first has left nothing behind. */
@SpringBootTest
@AutoConfigureMockMvc
@AutoConfigureTredictMock
@Import(Listening.class)
class EachTestIT extends ShopTests {
  @Autowired TredictClient client;
  @Autowired MockMvc mvc;
  @Autowired Listening listener;

  @Test
  void mocksSettingsReplaceFilesVariablesAndSystemProperties() {
    assertThat(links.begin("ann").getAuthority()).isEqualTo(partner.baseUrl().getAuthority());
    assertThat(partner.handshakes()).hasSize(1);
  }

  @Test
  void landingAddressSuitsMockMvc() throws Exception {
    URI landing = partner.register(links.begin("ann"));

    assertThat(landing).asString().startsWith("http://localhost/landing?");
    mvc.perform(get(landing)).andExpect(content().string("Accepted"));
  }

  @RepeatedTest(2)
  void sameAthleteConnectsInEachTest() {
    assertThat(links.all()).isEmpty();
    assertThat(links.health().workerRunning()).isFalse();
    assertThat(partner.requests()).isEmpty();

    annConnects();
    worker.finish();

    assertThat(partner.user(ATHLETE).monthsBilled()).isEqualTo(1);
    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
    partner.assertNoFindings();
  }

  @RepeatedTest(2)
  void clientForgetsWhomItHasActivated() {
    partner.addUser(user -> user.userId(ATHLETE).state(UserState.LINKED));

    assertThat(client.ensureActive(ATHLETE)).isTrue();
    assertThat(partner.user(ATHLETE).state()).isEqualTo(UserState.ACTIVE);
  }

  @RepeatedTest(2)
  @Timeout(20)
  void clientForgetsItsPause() {
    partner.rateLimit(1, Duration.ofHours(1));
    client.eventList();

    assertThatThrownBy(client::eventList).isInstanceOf(RateLimitException.class);
  }

  @RepeatedTest(2)
  void workerForgetsWhichTroubleItHasReported() {
    List<LinkEvent> events = new ArrayList<>();
    listener.with(events::add);
    partner.onAnyOperation().respond(401);

    worker.finish();

    assertThat(events).singleElement().isInstanceOf(LinkEvent.Reported.class);
  }

  @Test
  @Sql(statements = "insert into tredict_customer (customer_id) values ('bob')")
  void rowsOfSqlScriptsStay(@Autowired JdbcTemplate jdbc) {
    assertThat(jdbc.queryForList("select customer_id from tredict_customer", String.class))
        .containsExactly("bob");
  }

  @RepeatedTest(2)
  @Transactional
  void transactionalTestIsToldToCommitBeforeTheWorkerRuns() {
    annConnects();
    assertThatThrownBy(worker::finish).hasMessageContaining("TestTransaction.end()");

    TestTransaction.flagForCommit();
    TestTransaction.end();
    worker.finish();

    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
  }

  @RepeatedTest(2)
  @Transactional
  void transactionalTestSeesItsOwnLinks() {
    annConnects();

    assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVATING);
  }

  @Nested
  class InANestedClass {
    @RepeatedTest(2)
    void sameAthleteConnects() {
      annConnects();
      worker.finish();

      assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
    }
  }

  @Nested
  @AutoConfigureTredictMock(landingPath = "/tredict/back")
  class WithAnotherLandingPath {
    @Test
    void contextIsShared(@Autowired TredictLinks nestedLinks) {
      assertThat(nestedLinks).isSameAs(links);
      assertThat(partner.register(links.begin("ann"))).hasPath("/tredict/back");
    }
  }
}

package io.tredictkit.spring;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.TredictClient;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.mock.junit.UserState;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The links inside an application's transactions, pool and events, with JPA and without. */
@TredictMockTest
class HostApplicationsIT {
  private static final String WITHOUT_JPA =
      "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration";

  record Left(Runnable reaction) {}

  @Configuration
  @EnableAutoConfiguration
  static class Application {
    final List<LinkStatus> first = new ArrayList<>();
    final List<LinkStatus> afterCommit = new ArrayList<>();
    final List<LinkEvent> afterRollback = new ArrayList<>();
    int failuresLeft;

    @Order(1)
    @EventListener
    void first(LinkEvent.Changed change) {
      assertThat(failuresLeft--).as("a test's broken listener").isNotPositive();
      first.add(change.status());
    }

    @Order(2)
    @TransactionalEventListener
    void afterCommit(LinkEvent.Changed change) {
      afterCommit.add(change.status());
    }

    @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
    void afterRollback(LinkEvent event) {
      afterRollback.add(event);
    }

    @TransactionalEventListener(phase = TransactionPhase.AFTER_COMPLETION)
    void left(Left event) {
      event.reaction().run();
    }
  }

  @AutoClose private final HikariDataSource second = new HikariDataSource();
  private MockPartner tredict;
  private ApplicationContextRunner application;

  @BeforeEach
  void useTheMock(MockPartner partner) {
    tredict = partner;
    second.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID());
    application =
        new ApplicationContextRunner()
            .withUserConfiguration(Application.class)
            .withBean(Clock.class, partner::clock)
            .withPropertyValues(
                "tredict.base-url=" + partner.baseUrl(),
                "tredict.client-id=" + partner.clientId(),
                "tredict.client-secret=" + partner.clientSecret(),
                "tredict.links.enabled=true",
                "tredict.links.create-schema=true",
                "tredict.links.worker=false",
                "spring.datasource.hikari.connection-timeout=250");
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void cancellationAfterTheCommitIsStoredAtOnceAndNeedsNoSecondConnection(
      boolean jpa, boolean autoCommit) {
    (jpa ? application : application.withPropertyValues(WITHOUT_JPA))
        .withPropertyValues(
            "spring.datasource.hikari.auto-commit=" + autoCommit,
            "spring.datasource.hikari.maximum-pool-size=1")
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              TransactionTemplate transaction = context.getBean(TransactionTemplate.class);
              List.of("a", "b", "c", "d").forEach(name -> activate(links, name));

              transaction.executeWithoutResult(
                  status -> {
                    afterCommit(() -> links.cancel("a"));
                    context.publishEvent(new Left(() -> links.cancel("b")));
                  });
              transaction.executeWithoutResult(
                  status -> {
                    links.cancel("c");
                    context.publishEvent(new Left(() -> links.cancel("d")));
                    status.setRollbackOnly();
                  });

              assertThat(links.all())
                  .extracting(Link::status)
                  .containsExactly(REMOVING, REMOVING, ACTIVE, REMOVING);
              assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ownBeanOnASecondDataSourceFollowsTheTransactionAndPublishesEvents(
      boolean hasItsOwnTransactions) {
    withOwnBean()
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              TransactionTemplate transaction =
                  hasItsOwnTransactions
                      ? new TransactionTemplate(new DataSourceTransactionManager(second))
                      : context.getBean(TransactionTemplate.class);
              activate(links, "ann");

              transaction.executeWithoutResult(
                  status -> {
                    new JdbcTemplate(second).execute("select 1");
                    links.cancel("ann");
                    assertThat(links.find("ann").orElseThrow().status()).isEqualTo(REMOVING);
                    status.setRollbackOnly();
                  });
              links.sync();
              assertThat(tredict.user("ann").state()).isEqualTo(UserState.ACTIVE);
              transaction.executeWithoutResult(status -> links.cancel("ann"));
              links.sync();

              assertThat(context.getBean(Application.class).first)
                  .containsExactly(ACTIVATING, ACTIVE, REMOVING, LinkStatus.REMOVED);
              assertThat(second.getHikariPoolMXBean().getActiveConnections()).isZero();
            });
  }

  @Test
  void endOfAnInnerTransactionOnAnotherDatabaseCommitsNothingOfTheOuterOne() {
    application.run(
        context -> {
          TredictLinks links = context.getBean(TredictLinks.class);
          activate(links, "ann");

          context
              .getBean(TransactionTemplate.class)
              .executeWithoutResult(
                  outer -> {
                    new TransactionTemplate(new DataSourceTransactionManager(second))
                        .executeWithoutResult(
                            inner -> context.publishEvent(new Left(() -> links.cancel("ann"))));
                    outer.setRollbackOnly();
                  });

          assertThat(links.find("ann").orElseThrow().status()).isEqualTo(ACTIVE);
        });
  }

  @Test
  void transactionThatTheDatabaseHasRolledBackCannotCommitItsSecondHalf() {
    application.run(
        context -> {
          DataSource dataSource = context.getBean(DataSource.class);
          JdbcTemplate jdbc = new JdbcTemplate(dataSource);
          jdbc.execute("create table orders (id integer)");
          Database.Update deadlock =
              tx -> {
                DataSourceUtils.getConnection(dataSource).rollback();
                throw new SQLException("deadlock", "40001");
              };
          Database db = new Database(dataSource, null);

          assertThatThrownBy(
                  () ->
                      context
                          .getBean(TransactionTemplate.class)
                          .executeWithoutResult(
                              status -> {
                                jdbc.execute("insert into orders values (1)");
                                assertThatThrownBy(() -> db.changeForCaller(deadlock, () -> {}))
                                    .isNotNull();
                                jdbc.execute("insert into orders values (2)");
                              }))
              .isInstanceOfSatisfying(
                  LinkStoreException.class,
                  failure -> assertThat(failure.needsNewTransaction()).isTrue());

          assertThat(jdbc.queryForList("select id from orders")).isEmpty();
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callsUnderOpenInViewUseTheRequestsOwnConnection(boolean autoCommit) {
    application
        .withPropertyValues(
            "spring.datasource.hikari.auto-commit=" + autoCommit,
            "spring.datasource.hikari.maximum-pool-size=1")
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              EntityManagerFactory factory = context.getBean(EntityManagerFactory.class);
              try (EntityManager request = factory.createEntityManager()) {
                // As Spring's interceptor does for each request.
                TransactionSynchronizationManager.bindResource(
                    factory, new EntityManagerHolder(request));
                request.createNativeQuery("select 1").getSingleResult();

                links.complete("ann", tredict.link(links.begin("ann"), "a1"));

                assertThat(links.find("ann")).isPresent();
                request.createNativeQuery("select 1").getSingleResult();
              } finally {
                TransactionSynchronizationManager.unbindResource(factory);
              }
              links.sync();

              assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
            });
  }

  @Test
  void listenerThatThrowsIsToldAgainAndTheOneAfterItHearsEachEventOnce() {
    application
        .withPropertyValues(WITHOUT_JPA)
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              Application listeners = context.getBean(Application.class);
              listeners.failuresLeft = 1;

              activate(links, "ann");
              assertThat(listeners.afterCommit).containsExactly(ACTIVATING, ACTIVE);
              tredict.clock().advance(Duration.ofSeconds(1));
              links.sync();

              assertThat(listeners.first)
                  .containsExactly(ACTIVATING, ACTIVE)
                  .isEqualTo(listeners.afterCommit);
              assertThat(listeners.afterRollback).isEmpty();
            });
  }

  private ApplicationContextRunner withOwnBean() {
    return application
        .withPropertyValues("tredict.links.enabled=false")
        .withBean(
            TredictLinks.class,
            () ->
                TredictLinks.builder(
                        TredictClient.builder()
                            .baseUrl(tredict.baseUrl())
                            .credentials(tredict.clientId(), tredict.clientSecret())
                            .build(),
                        second)
                    .createSchema(true)
                    .build());
  }

  private void activate(TredictLinks links, String name) {
    links.complete(name, tredict.link(links.begin(name), name));
    links.sync();
  }

  private static void afterCommit(Runnable action) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            action.run();
          }
        });
  }
}

package io.tredictkit.guests;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * What the manual's controller takes for granted, in an application with a db-scheduler of its own.
 */
@SpringBootApplication(proxyBeanMethods = false)
@RestController
public class WithTheStarter {
  private final AtomicInteger ownTaskRuns = new AtomicInteger();
  private final List<LinkStatus> heard = new CopyOnWriteArrayList<>();
  private final ApplicationContext context;

  WithTheStarter(ApplicationContext context) {
    this.context = context;
  }

  public static void main(String[] args) {
    SpringApplication.run(WithTheStarter.class, args);
  }

  @Bean
  RecurringTask<Void> ownTask() {
    return Tasks.recurring("own", FixedDelay.ofMillis(100))
        .execute((task, run) -> ownTaskRuns.incrementAndGet());
  }

  /** For a host without db-scheduler's starter. */
  @Bean(initMethod = "start", destroyMethod = "stop")
  @ConditionalOnProperty("own-scheduler")
  @DependsOnDatabaseInitialization
  Scheduler ownScheduler(DataSource dataSource, RecurringTask<Void> task) {
    return Scheduler.create(dataSource)
        .startTasks(List.of(task))
        .pollingInterval(Duration.ofMillis(200))
        .build();
  }

  @EventListener
  void on(LinkEvent.Changed change) {
    heard.add(change.status());
  }

  /** Stands in for Spring Security. */
  @Bean
  Filter principalFromTheSession() {
    return (request, response, chain) -> {
      HttpServletRequest http = (HttpServletRequest) request;
      Object customer = http.getSession().getAttribute("customer");
      chain.doFilter(
          new HttpServletRequestWrapper(http) {
            @Override
            public Principal getUserPrincipal() {
              return customer == null ? null : customer::toString;
            }
          },
          response);
    };
  }

  @PostMapping("/sign-in")
  void signIn(HttpSession session) {
    session.setAttribute("customer", "ann");
  }

  @PostMapping("/cancel-and-roll-back")
  void cancelAndRollBack() {
    context
        .getBean(TransactionTemplate.class)
        .executeWithoutResult(
            transaction -> {
              context.getBean(TredictLinks.class).cancel("ann");
              transaction.setRollbackOnly();
            });
  }

  @GetMapping("/state")
  String state() {
    return heard + ", own task runs: " + (ownTaskRuns.get() > 0);
  }
}

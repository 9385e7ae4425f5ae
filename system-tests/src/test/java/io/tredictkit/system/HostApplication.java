package io.tredictkit.system;

import ch.qos.logback.classic.LoggerContext;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.Http;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.sql.DriverManager;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * A user's Spring Boot application with its own Tomcat. It runs the mock before or after it starts,
 * and prints whatever that changes.
 */
@EnableAutoConfiguration
@RestController
class HostApplication {
  /** Both Tomcats would log under this name. */
  private static final String TOMCAT_LOG = "org.apache.catalina.core.StandardService";

  @GetMapping("/")
  String hello() {
    Logger.getLogger(TOMCAT_LOG).info("the host still logs");
    return "served by Spring Boot " + SpringBootVersion.getVersion();
  }

  public static void main(String[] args) throws Exception {
    // Otherwise the JDK would set user.timezone when anybody first needs it.
    TimeZone.setDefault(TimeZone.getTimeZone(ZoneOffset.UTC));
    boolean mockFirst = args[0].equals("before");
    if (mockFirst) {
      runMock();
    }
    try (var host =
        SpringApplication.run(
            HostApplication.class, "--server.port=0", "--server.address=127.0.0.1")) {
      if (!mockFirst) {
        runMock();
      }
      // The JVM looks for drivers only once, with the class loader of whoever asks first.
      System.out.println("found " + DriverManager.getDriver("jdbc:h2:mem:").getClass().getName());
      String port = host.getEnvironment().getProperty("local.server.port");
      System.out.println(Http.get(URI.create("http://127.0.0.1:" + port)).body());
    }
  }

  private static void runMock() {
    Set<String> before = globalState();
    System.out.print("<");
    try (TredictMock mock = TredictMock.start()) {
      MockPartner partner = mock.newPartner();
      try (var client =
          TredictClient.builder()
              .baseUrl(partner.baseUrl())
              .credentials(partner.clientId(), partner.clientSecret())
              .build()) {
        partner.register(client.registrationUrl(client.initRegisterHandshake()));
      }
      System.out.print("changed while running: " + difference(before, globalState()));
    }
    System.out.println(", after closing: " + difference(before, globalState()) + ">");
  }

  private static Set<String> globalState() {
    Set<String> state = new TreeSet<>();
    System.getProperties().forEach((name, value) -> state.add(name + "=" + value));
    for (var logger : ((LoggerContext) LoggerFactory.getILoggerFactory()).getLoggerList()) {
      if (logger.getLevel() != null) {
        state.add("Logback " + logger.getName() + " " + logger.getLevel());
      }
      logger.iteratorForAppenders().forEachRemaining(appender -> state.add("Logback " + appender));
    }
    for (String name : Collections.list(LogManager.getLogManager().getLoggerNames())) {
      Logger logger = Logger.getLogger(name);
      if (logger.getLevel() != null) {
        state.add("JUL " + name + " " + logger.getLevel());
      }
      for (Handler handler : logger.getHandlers()) {
        state.add(
            "JUL "
                + name
                + " "
                + handler
                + " "
                + handler.getLevel()
                + " "
                + handler.getFormatter());
      }
    }
    state.add("MBeans " + ManagementFactory.getPlatformMBeanServer().getMBeanCount());
    state.add("Loader " + Thread.currentThread().getContextClassLoader());
    return state;
  }

  private static Set<String> difference(Set<String> before, Set<String> after) {
    Set<String> changed = new TreeSet<>(before);
    changed.addAll(after);
    changed.removeIf(line -> before.contains(line) && after.contains(line));
    return changed;
  }
}

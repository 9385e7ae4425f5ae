package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Resources;
import java.time.InstantSource;
import java.util.Properties;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.context.LifecycleAutoConfiguration;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.support.EnvironmentPostProcessorApplicationListener;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.env.AbstractEnvironment;

/** The mock as a Spring Boot application. All auto-configurations together would start slower. */
@SpringBootConfiguration(proxyBeanMethods = false)
@ImportAutoConfiguration({
  TomcatServletWebServerAutoConfiguration.class,
  DispatcherServletAutoConfiguration.class,
  LifecycleAutoConfiguration.class
})
@ComponentScan("io.tredictkit.mock")
public class MockApplication {
  private static final String HEADLESS = "java.awt.headless";

  /** For the build's ahead-of-time step. Users start {@code launch.Main}. */
  public static void main(String[] args) {
    run(
        new Sandboxes(InstantSource.system()),
        ServerOptions.forTests(Address.loopback(0), new Access.Local(), null));
  }

  /** One at a time, so that no start takes another's headless property for the user's. */
  static synchronized ConfigurableApplicationContext run(
      Sandboxes sandboxes, ServerOptions options) {
    SpringApplication application = new SpringApplication(MockApplication.class);
    application.setMainApplicationClass(MockApplication.class);
    // The JVM and the folder may be the user's. So the environment is empty, and the two listeners
    // go that would read their application.properties and take over their logging.
    application.setEnvironment(new AbstractEnvironment() {});
    application.setListeners(
        application.getListeners().stream()
            .filter(listener -> !(listener instanceof EnvironmentPostProcessorApplicationListener))
            .filter(listener -> !(listener instanceof LoggingApplicationListener))
            .toList());
    if (System.getProperty(HEADLESS) == null) {
      application.addListeners(new ClearHeadless());
    }
    application.setDefaultProperties(settings(options));
    application.addInitializers(
        context -> {
          context.getBeanFactory().registerSingleton("sandboxes", sandboxes);
          context.getBeanFactory().registerSingleton("serverOptions", options);
          context.getBeanFactory().registerSingleton("access", options.access());
        });
    return application.run();
  }

  private static Properties settings(ServerOptions options) {
    int connections = ConnectionLimit.forHeap(Runtime.getRuntime().maxMemory());
    Properties settings = Resources.properties(MockApplication.class, "application.properties");
    settings.put("server.address", options.address().ip());
    settings.put("server.port", options.address().port());
    settings.put("server.shutdown", options.grace().isZero() ? "immediate" : "graceful");
    if (!options.grace().isZero()) {
      settings.put("spring.lifecycle.timeout-per-shutdown-phase", options.grace());
    }
    settings.put("server.tomcat.max-connections", connections);
    settings.put("server.tomcat.processor-cache", connections / 8);
    // A thread for each connection, so that a client that stalls holds up nobody.
    settings.put("server.tomcat.threads.max", connections + Delays.MOST + 8);
    return settings;
  }

  /** Boot sets this system property just before its first event, and has no switch for that. */
  private static final class ClearHeadless
      implements ApplicationListener<ApplicationStartingEvent> {
    @Override
    public void onApplicationEvent(ApplicationStartingEvent event) {
      System.clearProperty(HEADLESS);
    }
  }
}

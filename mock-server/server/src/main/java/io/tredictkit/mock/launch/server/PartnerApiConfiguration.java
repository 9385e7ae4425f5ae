package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.control.LandingPage;
import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.partnerapi.PartnerServlet;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import io.tredictkit.mock.web.RefusalAdvice;
import io.tredictkit.mock.web.Routes;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.ServletRegistration;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.ContextClosedEvent;

/** The partner API's servlet, beside Spring MVC's. */
@Configuration(proxyBeanMethods = false)
class PartnerApiConfiguration {
  @Bean
  @ServletRegistration(name = RefusalAdvice.PARTNER_SERVLET, urlMappings = "/user/partner/*")
  PartnerServlet partnerServlet(
      Sandboxes sandboxes, Delays delays, JsonAnswers json, KnownPaths knownPaths) {
    return new PartnerServlet(sandboxes, delays, json, knownPaths);
  }

  @Bean
  Delays delays(Sandboxes sandboxes, ConnectionLimit connections) {
    return new Delays(sandboxes.borrowMemory(), connections::channelOf);
  }

  /** What is worth suggesting for a mistyped path: not the dashboard's files. */
  @Bean
  KnownPaths knownPaths(Routes routes) {
    return new KnownPaths(
        () ->
            Stream.of(
                    PartnerServlet.paths(),
                    FormController.paths(),
                    routes.pathsIn(LandingPage.class.getPackage()))
                .flatMap(List::stream)
                .toList());
  }

  /** Tomcat's stop would otherwise wait for them. */
  @Bean
  ApplicationListener<ContextClosedEvent> answerWaitingRequests(
      Delays delays, Sandboxes sandboxes) {
    return closed -> {
      delays.close();
      sandboxes.alarms().close();
    };
  }
}

package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.partnerapi.Hangup;
import io.tredictkit.mock.sandbox.Sandboxes;
import jakarta.servlet.DispatcherType;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.coyote.http11.Http11Nio2Protocol;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.apache.tomcat.util.net.Nio2Endpoint;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;

/** What {@code application.properties} has no setting for. */
@Configuration(proxyBeanMethods = false)
class TomcatConfiguration {
  /** It serves about a tenth more requests than the default, whose poller each one has to wake. */
  private final Nio2Endpoint endpoint = new ConnectionLimit.Endpoint();

  @Bean
  TomcatServletWebServerFactory webServerFactory() {
    return new GuestTomcatFactory(new Http11Nio2Protocol(endpoint));
  }

  @Bean
  @FilterRegistration(
      order = Ordered.HIGHEST_PRECEDENCE,
      dispatcherTypes = {DispatcherType.REQUEST, DispatcherType.ASYNC})
  ConnectionLimit connectionLimit() {
    return new ConnectionLimit(endpoint);
  }

  @Bean
  WebServerFactoryCustomizer<TomcatServletWebServerFactory> mockCustomizer(
      ServerOptions options, Sandboxes sandboxes) {
    return factory -> {
      if (options.tls() != null) {
        factory.setSslBundles(new DefaultSslBundleRegistry("mock", options.tls()));
        factory.setSsl(Ssl.forBundle("mock"));
      }
      factory.addConnectorCustomizers(TomcatConfiguration::customize);
      factory.addContextCustomizers(context -> customize(context, sandboxes));
      factory.addEngineValves(new Hangup());
      if (options.requestLog() != null) {
        factory.addEngineValves(new RequestLog(options.requestLog()));
      }
    };
  }

  private static void customize(Connector connector) {
    connector.setAllowTrace(true);
    connector.setAllowBackslash(true);
    connector.setEncodedSolidusHandling("passthrough");
    connector.setEncodedReverseSolidusHandling("passthrough");
    // A dropped connection must not have said "100 Continue" first.
    connector.setProperty("continueResponseTiming", "onRead");
    // By default, Tomcat keeps the buffers of hundreds of closed connections.
    connector.setProperty("socket.bufferPool", "0");
    // If the port is taken, Tomcat waits this long for nothing. Its default is five seconds.
    connector.setProperty("executorTerminationTimeoutMillis", "500");
  }

  private static void customize(Context context, Sandboxes sandboxes) {
    // With none, Tomcat adds an authenticator that every request has to pass.
    context.setLoginConfig(new LoginConfig());
    context.setRequestCharacterEncoding("UTF-8");
    context.getParent().getPipeline().addValve(new PlainErrors(sandboxes));
  }
}

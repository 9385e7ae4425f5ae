package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.control.EventListReader;
import io.tredictkit.mock.partnerapi.Hangup;
import io.tredictkit.mock.sandbox.Sandboxes;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.apache.coyote.http11.Http11Nio2Protocol;
import org.apache.tomcat.util.descriptor.web.LoginConfig;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.Shutdown;
import org.springframework.boot.web.server.Ssl;

/** Tomcat, set to pass on as much as it can, so that the mock's own checks answer. */
final class TomcatSetup extends TomcatServletWebServerFactory {
  private static final int LARGEST_HEAD = 64 * 1024;
  private static final int LARGEST_FORM = 64 * 1024;
  private static final String UNENCODED = "\"<>[\\]^`{|}";

  /** Beyond the largest body, so that a client can finish sending and then read its 413. */
  private static final int SWALLOWED = (int) (2 * EventListReader.LARGEST);

  /** With Tomcat's 100, parallel tests that all connect at once would wait or be refused. */
  private static final int WAITING_CONNECTIONS = 1_024;

  private static final int UNLIMITED = -1;

  private final Connections connections;

  TomcatSetup(ServerOptions options, Connections connections, Sandboxes sandboxes) {
    super(options.address().port());
    setAddress(options.address().ip());
    if (options.tls() != null) {
      setSslBundles(new DefaultSslBundleRegistry("mock", options.tls()));
      setSsl(Ssl.forBundle("mock"));
    }
    setShutdown(options.grace().isZero() ? Shutdown.IMMEDIATE : Shutdown.GRACEFUL);
    this.connections = connections;
    // Or Spring Boot would make a temporary one. Nothing is served from it.
    setDocumentRoot(GuestTomcat.HOME);
    addConnectorCustomizers(this::configure);
    addContextCustomizers(context -> configure(context, new PlainErrors(sandboxes)));
    addEngineValves(new Hangup());
    if (options.requestLog() != null) {
      addEngineValves(new RequestLog(options.requestLog()));
    }
  }

  @Override
  protected Tomcat createTomcat(TempDirs unused) {
    Tomcat tomcat = new GuestTomcat();
    // It serves about a tenth more requests than the default, whose poller each one has to wake.
    Connector connector = new Connector(new Http11Nio2Protocol(connections));
    customizeConnector(connector);
    tomcat.setConnector(connector);
    tomcat.getHost().setAutoDeploy(false);
    getEngineValves().forEach(tomcat.getEngine().getPipeline()::addValve);
    return tomcat;
  }

  private void configure(Connector connector) {
    connector.setThrowOnFailure(true);
    connector.setAllowTrace(true);
    connector.setAllowBackslash(true);
    connector.setEncodedSolidusHandling("passthrough");
    connector.setEncodedReverseSolidusHandling("passthrough");
    connector.setMaxPostSize(LARGEST_FORM);
    var http = (AbstractHttp11Protocol<?>) connector.getProtocolHandler();
    http.setRelaxedPathChars(UNENCODED);
    http.setRelaxedQueryChars(UNENCODED);
    http.setMaxHttpRequestHeaderSize(LARGEST_HEAD);
    http.setAcceptCount(WAITING_CONNECTIONS);
    http.setProcessorCache(connections.spareBuffers());
    http.setMaxSwallowSize(SWALLOWED);
    http.setMaxKeepAliveRequests(UNLIMITED);
    // A dropped connection must not have said "100 Continue" first.
    http.setContinueResponseTiming("onRead");
  }

  private static void configure(Context context, PlainErrors errors) {
    ((StandardContext) context).setUseNaming(false);
    ((StandardContext) context).setWorkDir(GuestTomcat.NO_FOLDER);
    context.setDocBase(null);
    context.setLoader(GuestTomcat.loader(context.getParentClassLoader()));
    // With none, Tomcat adds an authenticator that every request has to pass.
    context.setLoginConfig(new LoginConfig());
    context.setRequestCharacterEncoding("UTF-8");
    StandardHost host = (StandardHost) context.getParent();
    host.getPipeline().addValve(errors);
    // Tomcat adds its own report unless the pipeline has a valve of the class named here.
    host.setErrorReportValveClass(PlainErrors.class.getName());
  }
}

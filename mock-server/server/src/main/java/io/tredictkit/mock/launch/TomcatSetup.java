package io.tredictkit.mock.launch;

import io.tredictkit.mock.web.Parameters;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardHost;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;

/** Tomcat on loopback, set to pass on as much as it can, so that the mock's own checks answer. */
final class TomcatSetup extends TomcatServletWebServerFactory {
  static final String ADDRESS = "127.0.0.1";

  private static final int LARGEST_HEAD = 64 * 1024;
  private static final String UNENCODED = "\"<>[\\]^`{|}";

  /** Beyond the largest body, so that a client can finish sending and then read its 413. */
  private static final int SWALLOWED = 32 * 1024 * 1024;

  @SuppressWarnings("AddressSelection") // A literal has one address.
  TomcatSetup(int port, Path folder, @Nullable Consumer<String> requestLog) {
    super(port);
    setAddress(new InetSocketAddress(ADDRESS, port).getAddress());
    setBaseDirectory(folder.toFile());
    setDocumentRoot(folder.toFile());
    addConnectorCustomizers(TomcatSetup::configure);
    addContextCustomizers(TomcatSetup::configure);
    if (requestLog != null) {
      addEngineValves(new RequestLog(requestLog));
    }
  }

  private static void configure(Connector connector) {
    connector.setAllowTrace(true);
    connector.setAllowBackslash(true);
    connector.setEncodedSolidusHandling("passthrough");
    connector.setEncodedReverseSolidusHandling("passthrough");
    connector.setMaxPostSize(Parameters.LARGEST_BODY);
    var http = (AbstractHttp11Protocol<?>) connector.getProtocolHandler();
    http.setRelaxedPathChars(UNENCODED);
    http.setRelaxedQueryChars(UNENCODED);
    http.setMaxHttpRequestHeaderSize(LARGEST_HEAD);
    http.setMaxSwallowSize(SWALLOWED);
  }

  private static void configure(Context context) {
    context.setRequestCharacterEncoding("UTF-8");
    StandardHost host = (StandardHost) context.getParent();
    host.getPipeline().addValve(new PlainErrors());
    // Tomcat adds its own report unless the pipeline has a valve of the class named here.
    host.setErrorReportValveClass(PlainErrors.class.getName());
  }
}

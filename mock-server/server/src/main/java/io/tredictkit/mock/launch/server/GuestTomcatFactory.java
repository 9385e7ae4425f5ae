package io.tredictkit.mock.launch.server;

import java.io.File;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.core.StandardService;
import org.apache.catalina.loader.WebappLoader;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.TomcatURLStreamHandlerFactory;
import org.apache.coyote.ProtocolHandler;
import org.apache.tomcat.util.modeler.Registry;
import org.springframework.boot.tomcat.TomcatEmbeddedWebappClassLoader;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;

/**
 * Makes a Tomcat that leaves the JVM as it finds it, since that may be the user's. The stock one
 * sets three system properties, takes the JVM's only URL handler factory and keeps the JVM from
 * ending. Restoring the properties afterwards would not do: the user's Tomcat may be starting too.
 */
final class GuestTomcatFactory extends TomcatServletWebServerFactory {
  /** Tomcat must be given folders, and needs none. Temporary ones would be left by each kill. */
  private static final File HOME = new File(System.getProperty("java.home"));

  /** Within {@link #HOME}, and below a file, so that it can be neither made nor deleted. */
  private static final String NO_FOLDER = "lib/modules/none";

  /** With this as its shutdown port, Tomcat keeps no thread waiting for a shutdown. */
  private static final int NO_WAITING = -2;

  private final ProtocolHandler protocol;

  GuestTomcatFactory(ProtocolHandler protocol) {
    this.protocol = protocol;
    setDocumentRoot(HOME);
  }

  @Override
  protected Tomcat createTomcat(TempDirs unused) {
    Registry.disableRegistry();
    TomcatURLStreamHandlerFactory.disable();
    Tomcat tomcat = new GuestTomcat();
    Connector connector = new Connector(protocol);
    connector.setThrowOnFailure(true);
    customizeConnector(connector);
    tomcat.setConnector(connector);
    tomcat.getHost().setAutoDeploy(false);
    getEngineValves().forEach(tomcat.getEngine().getPipeline()::addValve);
    return tomcat;
  }

  @Override
  protected void postProcessContext(Context context) {
    ((StandardContext) context).setUseNaming(false);
    ((StandardContext) context).setWorkDir(NO_FOLDER);
    context.setDocBase(null);
    // The search for leaks at a stop asks DriverManager, which loads drivers only once: with the
    // mock's class loader, it would never find the user's.
    ((WebappLoader) context.getLoader())
        .setLoaderInstance(
            new TomcatEmbeddedWebappClassLoader(context.getParentClassLoader()) {
              @Override
              protected void clearReferences() {}
            });
  }

  private static final class GuestTomcat extends Tomcat {
    GuestTomcat() {
      StandardServer own = new StandardServer();
      // Its only listener sets up JNDI, which the stock Tomcat turns off with a system property.
      List.of(own.findLifecycleListeners()).forEach(own::removeLifecycleListener);
      own.setCatalinaBase(HOME);
      own.setCatalinaHome(HOME);
      own.setPort(NO_WAITING);
      own.setUtilityThreadsAsDaemon(true);
      StandardService service = new StandardService();
      service.setName("Tomcat");
      own.addService(service);
      server = own;
    }
  }
}

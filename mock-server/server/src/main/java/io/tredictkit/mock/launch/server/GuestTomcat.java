package io.tredictkit.mock.launch.server;

import java.io.File;
import java.util.List;
import org.apache.catalina.Loader;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.core.StandardService;
import org.apache.catalina.loader.WebappLoader;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.webresources.TomcatURLStreamHandlerFactory;
import org.apache.tomcat.util.modeler.Registry;
import org.springframework.boot.tomcat.TomcatEmbeddedWebappClassLoader;

/**
 * A Tomcat that leaves the JVM as it finds it, since that may be the user's. The stock one sets
 * three system properties, takes the JVM's only URL handler factory and keeps the JVM from ending.
 * Restoring the properties afterwards would not do: the user's own Tomcat may be starting too.
 */
final class GuestTomcat extends Tomcat {
  /** With this as its shutdown port, Tomcat keeps no thread waiting for a shutdown. */
  private static final int NO_WAITING = -2;

  /** Tomcat must be given folders, and needs none. Temporary ones would be left by each kill. */
  static final File HOME = new File(System.getProperty("java.home"));

  /** Within {@link #HOME}, and below a file, so that it can be neither made nor deleted. */
  static final String NO_FOLDER = "lib/modules/none";

  GuestTomcat() {
    Registry.disableRegistry();
    TomcatURLStreamHandlerFactory.disable();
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

  /**
   * A loader that does not look for leaks when it stops. That search asks {@code DriverManager},
   * which loads drivers only once: with the mock's class loader, it would never find the user's.
   */
  static Loader loader(ClassLoader parent) {
    WebappLoader loader = new WebappLoader();
    loader.setDelegate(true);
    loader.setLoaderInstance(
        new TomcatEmbeddedWebappClassLoader(parent) {
          @Override
          protected void clearReferences() {}
        });
    return loader;
  }
}

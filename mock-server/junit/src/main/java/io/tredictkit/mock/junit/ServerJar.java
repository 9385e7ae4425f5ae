package io.tredictkit.mock.junit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The server's jar, which travels inside this one, in a class loader that sees only the JDK. It is
 * loaded once for the JVM, so a second server starts warm.
 */
final class ServerJar {
  private static final String ENTRY_POINT = "io.tredictkit.mock.launch.Embedded";

  private static @Nullable ClassLoader loader;

  private ServerJar() {}

  /** Calls a static method of the server's entry point. What that throws is the cause. */
  static Object call(String method, Class<?> parameter, @Nullable Object argument) {
    try {
      return loader().loadClass(ENTRY_POINT).getMethod(method, parameter).invoke(null, argument);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("The Tredict mock failed: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The kit's jar holds a server that does not fit it", e);
    }
  }

  static synchronized ClassLoader loader() {
    if (loader == null) {
      try {
        URL root = new URL("tredict-mock", "", -1, "/", new Entries(unpack()));
        loader =
            new URLClassLoader(
                "tredict-mock", new URL[] {root}, ClassLoader.getPlatformClassLoader());
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot unpack the Tredict mock: " + e, e);
      }
    }
    return loader;
  }

  /** The copy loses its name as it is opened, so that not even a killed JVM leaves it behind. */
  private static JarFile unpack() throws IOException {
    Path copy = Files.createTempFile("tredict-mock-", ".jar");
    try {
      try (InputStream packed = ServerJar.class.getResourceAsStream("server.jar");
          OutputStream out = Files.newOutputStream(copy)) {
        if (packed == null) {
          throw new FileNotFoundException("server.jar is missing; build the kit with mvn package");
        }
        packed.transferTo(out);
      }
      return new JarFile(
          copy.toFile(), false, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, Runtime.version());
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  /** Serves an open jar's entries, which a {@code jar:} URL can do only for a file with a name. */
  private static final class Entries extends URLStreamHandler {
    private final JarFile jar;

    Entries(JarFile jar) {
      this.jar = jar;
    }

    @Override
    protected URLConnection openConnection(URL url) {
      return new URLConnection(url) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() throws IOException {
          ZipEntry entry = jar.getEntry(URI.create(url.getPath()).getPath().substring(1));
          if (entry == null) {
            throw new FileNotFoundException(url.toString());
          }
          return jar.getInputStream(entry);
        }
      };
    }
  }
}

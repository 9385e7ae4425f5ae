package io.tredictkit.mock.junit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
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
 *
 * <p>A plain {@code URLClassLoader} needs a file that stays, which each killed JVM would leave
 * behind. Spring Boot's loader for nested jars would be on the user's class path, and registers a
 * URL protocol for the whole JVM.
 */
final class ServerJar {
  private static final String ENTRY_POINT = "io.tredictkit.mock.launch.server.Embedded";

  private static @Nullable ClassLoader loader;

  private ServerJar() {}

  /** Calls a static method of the server's entry point. What that throws is the cause. */
  static Object call(String name, @Nullable Object... arguments) {
    try {
      for (Method method : loader().loadClass(ENTRY_POINT).getMethods()) {
        if (method.getName().equals(name)) {
          return method.invoke(null, arguments);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("The Tredict mock failed: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The kit's jar holds a server that does not fit it", e);
    }
  }

  static synchronized ClassLoader loader() {
    if (loader == null) {
      try {
        loader = new Loader(unpack());
      } catch (IOException e) {
        throw new UncheckedIOException(
            "Cannot unpack the Tredict mock ("
                + e
                + "); set java.io.tmpdir to a folder that can be written",
            e);
      }
    }
    return loader;
  }

  /** OPEN_DELETE removes the file once it is open, so not even a killed JVM leaves it behind. */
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

  /** Reads classes straight from the jar, which is much quicker than through their URLs. */
  private static final class Loader extends URLClassLoader {
    static {
      registerAsParallelCapable();
    }

    private final JarFile jar;

    Loader(JarFile jar) throws IOException {
      super(
          "tredict-mock",
          new URL[] {new URL("tredict-mock", "", -1, "/", new Entries(jar))},
          getPlatformClassLoader());
      this.jar = jar;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      ZipEntry entry = jar.getEntry(name.replace('.', '/') + ".class");
      if (entry == null) {
        throw new ClassNotFoundException(name);
      }
      try (InputStream in = jar.getInputStream(entry)) {
        byte[] bytes = in.readNBytes((int) entry.getSize());
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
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

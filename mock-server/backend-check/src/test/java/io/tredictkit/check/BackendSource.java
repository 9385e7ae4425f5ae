package io.tredictkit.check;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.backends.Backend;
import io.tredictkit.testing.backends.BackendServer;
import io.tredictkit.testing.backends.Host;
import io.tredictkit.testing.backends.QueueBackend;
import io.tredictkit.testing.backends.RequestBackend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;

/** The Java source of a backend's decisions, as it is or with a change. */
record BackendSource(Class<? extends Backend> original, String text) {
  static final BackendSource REQUEST = read(RequestBackend.class);
  static final BackendSource QUEUE = read(QueueBackend.class);
  static final List<BackendSource> CORRECT = List.of(REQUEST, QUEUE);

  /** {@code old} must occur exactly once. */
  BackendSource replace(String old, String replacement) {
    int start = text.indexOf(old);
    if (start < 0 || start != text.lastIndexOf(old)) {
      throw new IllegalArgumentException(this + " does not have this exactly once: " + old);
    }
    return replace(start, start + old.length(), replacement);
  }

  BackendSource replace(int start, int end, String replacement) {
    return new BackendSource(
        original, text.substring(0, start) + replacement + text.substring(end));
  }

  /** Starts it with this partner's address and credentials. */
  BackendServer serve(MockPartner partner, Duration settleTime) throws IOException {
    return new BackendServer(
        compile(), partner.baseUrl(), partner.clientId(), partner.clientSecret(), settleTime);
  }

  /** Returns the compiled class's constructor. */
  Function<Host, Backend> compile() {
    Class<?> compiled = InMemoryCompiler.load(original.getName(), asFile(), Backend.class);
    return host -> {
      try {
        return (Backend) compiled.getConstructor(Host.class).newInstance(host);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Cannot start " + this, e);
      }
    };
  }

  JavaFileObject asFile() {
    return new SimpleJavaFileObject(
        URI.create("memory:///" + this + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }

  @Override
  public String toString() {
    return original.getSimpleName();
  }

  private static BackendSource read(Class<? extends Backend> type) {
    String file = "system-tests/support/src/main/java/" + type.getName().replace('.', '/');
    try {
      return new BackendSource(type, Files.readString(Kit.ROOT.resolve(file + ".java")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

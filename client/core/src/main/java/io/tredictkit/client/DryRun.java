package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import javax.net.SocketFactory;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Takes OkHttp and Gson through a whole request, on a socket that exists only in memory. */
final class DryRun {
  private static final String ANSWER =
      "HTTP/1.1 200 OK\r\n\r\n{\"a\":{\"activationDates\":[\"2024-01-31T10:00:00.000Z\"]}}";

  private DryRun() {}

  /** Returns false if it was interrupted, and throws a {@link LinkageError} for a bad library. */
  static boolean run() {
    OkHttpClient inMemory =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .dns(host -> List.of(InetAddress.getLoopbackAddress()))
            .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
            .socketFactory(new MemorySockets())
            .build();
    Request request = ApiRequest.eventList(HttpUrl.get("http://dry-run.invalid")).http();
    try (Response response = inMemory.newCall(request).execute()) {
      JsonReader body = new JsonReader(response.body().charStream());
      // Only a broken body would make the client ask for this.
      var unused = body.getPreviousPath();
      return JsonReading.eventList(body).user("a").isPresent();
    } catch (IOException interrupted) {
      return false;
    } catch (Exception undeclared) {
      // OkHttp lets an InterruptedException out while it connects.
      if (undeclared instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        return false;
      }
      throw undeclared;
    }
  }

  private static final class MemorySocket extends Socket {
    @Override
    public void connect(SocketAddress address, int timeout) {}

    @Override
    public void setSoTimeout(int timeout) {}

    @Override
    public InputStream getInputStream() {
      return new ByteArrayInputStream(ANSWER.getBytes(UTF_8));
    }

    @Override
    public OutputStream getOutputStream() {
      return OutputStream.nullOutputStream();
    }
  }

  private static final class MemorySockets extends SocketFactory {
    @Override
    public Socket createSocket() {
      return new MemorySocket();
    }

    @Override
    public Socket createSocket(String host, int port) {
      return createSocket();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      return createSocket();
    }
  }
}

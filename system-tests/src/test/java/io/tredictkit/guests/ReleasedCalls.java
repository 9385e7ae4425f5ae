package io.tredictkit.guests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.tredictkit.client.Callback;
import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.UserNotFoundException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Scanner;
import okhttp3.OkHttpClient;

/** A partner's program that uses only what the released client offers. */
public final class ReleasedCalls {
  private ReleasedCalls() {}

  public static void main(String[] args) throws Exception {
    try (TredictClient tredict =
        TredictClient.builder()
            .fromEnv()
            .timeout(Duration.ofSeconds(20))
            .maxRetries(1)
            .maxRetryWait(Duration.ZERO)
            .maxResponseBytes(1_000_000)
            .httpClient(new OkHttpClient.Builder().fastFallback(false).build())
            .build()) {
      Handshake handshake = tredict.async().initRegisterHandshake().join();
      System.out.println(tredict.registrationUrl(handshake));
      URI landing = URI.create(new Scanner(System.in, UTF_8).nextLine());
      String userId = ((Callback.Verified) handshake.verify(landing)).userId();

      print(tredict.ensureActive(userId));
      print(tredict.async().ensureActive(userId).join());
      EventList list = tredict.eventList();
      UserEvents history = list.user(userId).orElseThrow();
      print(history.assignments().get(0).months());
      print(tredict.ensureRemoved(userId));
      print(tredict.ensureRemoved(userId));
      try {
        tredict.removeUser(userId);
      } catch (UserNotFoundException removedBefore) {
        print(removedBefore.status());
      }

      Path saved = Path.of(System.getProperty("saved"));
      JsonSerializer<Instant> write = (date, type, json) -> new JsonPrimitive(date.toEpochMilli());
      JsonDeserializer<Instant> read = (date, type, json) -> Instant.ofEpochMilli(date.getAsLong());
      Gson gson =
          new GsonBuilder()
              .registerTypeAdapter(Instant.class, write)
              .registerTypeAdapter(Instant.class, read)
              .create();
      if (!Files.exists(saved)) {
        Files.writeString(saved, gson.toJson(list));
      }
      String json = Files.readString(saved);
      System.out.print(
          gson.toJson(gson.fromJson(json, EventList.class)).equals(json) ? "read back" : "changed");
    }
  }

  private static void print(Object value) {
    System.out.print(value + " ");
  }
}

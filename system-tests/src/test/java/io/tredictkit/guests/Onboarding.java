package io.tredictkit.guests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.tredictkit.client.Callback;
import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictClient;
import java.net.URI;
import java.util.List;
import java.util.Scanner;
import java.util.function.UnaryOperator;

/** Onboards one athlete with whatever libraries its host has, and prints what came of it. */
public final class Onboarding {
  private Onboarding() {}

  public static void main(String[] args) {
    Gson gson = new Gson();
    run(list -> gson.fromJson(gson.toJson(list), EventList.class));
  }

  static void run(UnaryOperator<EventList> writeAndRead) {
    try (TredictClient client = TredictClient.builder().fromEnv().build()) {
      Handshake handshake = client.initRegisterHandshake();
      System.out.println(client.registrationUrl(handshake));
      URI landing = URI.create(new Scanner(System.in, UTF_8).nextLine());
      String userId = ((Callback.Verified) handshake.verify(landing)).userId();

      boolean activated = client.async().ensureActive(userId).join();
      EventList list = client.eventList();
      System.out.printf(
          "activated: %s, billed: %d, read back: %s, removal: %s",
          activated,
          list.user(userId).orElseThrow().assignments().size(),
          writeAndRead.apply(list).equals(list) && EventList.parse(list.toJson()).equals(list),
          client.ensureAllRemoved(List.of(userId)).get(userId));
    }
  }
}

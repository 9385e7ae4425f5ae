package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables know whose they are. */
class PartnersIT {
  @AutoClose private static final TredictMock STAGING = TredictMock.start();

  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @ParameterizedTest
  @CsvSource({"false,true", "true,true", "false,false"})
  void anotherPartnersSettingsChangeNothingAndAreNamed(boolean sameClientId, boolean recorded)
      throws Exception {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    shop.connect("new", "n1");
    if (!recorded) {
      shop.execute("update tredict_worker set client_id = null, base_url = null");
    }
    MockPartner other =
        STAGING.newPartner(
            partner -> partner.clientId(sameClientId ? tredict.clientId() : "staging" + recorded));
    try (TredictClient client =
        TredictClient.builder()
            .baseUrl(other.baseUrl())
            .credentials(other.clientId(), other.clientSecret())
            .build()) {
      TredictLinks wrong = shop.builder(client).build();

      wrong.cancel("bob");
      for (int hour = 0; hour < 3; hour++) {
        tredict.clock().advance(Duration.ofHours(1));
        wrong.sync();
      }

      assertThat(links.all())
          .extracting(Link::status)
          .containsExactly(ACTIVE, REMOVING, ACTIVATING);
      assertThat(shop.reports()).containsExactly("MISCONFIGURED");
      assertThat(wrong.health().problem().message()).contains(other.clientId(), "belong to");
      assertThatThrownBy(() -> wrong.begin("eve")).isInstanceOf(LinkStoreException.class);
      assertThatThrownBy(wrong::reconcile).hasMessageContaining("belong to");
      assertThat(other.requests()).allMatch(call -> call.path().endsWith("event-list"));
    }
    links.sync();
    assertThat(links.all()).extracting(Link::status).containsExactly(ACTIVE, REMOVED, ACTIVE);
    assertThat(links.health().problem()).isNull();
  }

  @Test
  void newSecretAndAnotherAddressOfTheSameTredictJustWork() throws Exception {
    shop.activate("ann", "a1");
    var rotation =
        HttpRequest.newBuilder(tredict.baseUrl().resolve("/_mock/partners/" + tredict.clientId()))
            .header("Content-Type", "application/json")
            .method("PATCH", HttpRequest.BodyPublishers.ofString("{\"clientSecret\":\"rotated\"}"));
    HttpClient.newHttpClient().send(rotation.build(), HttpResponse.BodyHandlers.discarding());
    String address = tredict.baseUrl().toString().replace("127.0.0.1", "localhost");
    try (TredictClient client = shop.clientAt(address, "rotated")) {
      TredictLinks moved = shop.builder(client).build();

      moved.complete("bob", tredict.link(moved.begin("bob"), "b1"));
      moved.cancel("ann");
      moved.sync();
    }

    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVED, ACTIVE);
    assertThat(shop.reports()).isEmpty();
  }

  @Test
  void settingsThatNeverWorkedAreNotRecorded() throws Exception {
    shop.execute("delete from tredict_worker");
    try (TredictClient typo =
        TredictClient.builder().baseUrl(tredict.baseUrl()).credentials("typo", "secret").build()) {
      TredictLinks first = shop.builder(typo).build();
      first.sync();
      first.adopt("ann", tredict.addUser(UserState.ACTIVE));
    }

    links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }
}

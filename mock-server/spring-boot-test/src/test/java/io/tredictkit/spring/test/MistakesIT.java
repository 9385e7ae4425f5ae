package io.tredictkit.spring.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.TredictClient;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.spring.TredictClientCustomizer;
import io.tredictkit.testing.Sample;
import javax.sql.DataSource;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** What a user is told when a test or its application is wrong. */
class MistakesIT {
  /** Stands for the real Tredict. */
  @AutoClose private static final TredictMock ELSEWHERE = TredictMock.start();

  @SpringBootTest
  @AutoConfigureTredictMock
  @ExtendWith(Sample.Only.class)
  abstract static class Mistaken extends ShopTests {}

  @Import(ClientElsewhere.Beans.class)
  static class ClientElsewhere extends Mistaken {
    static class Beans {
      @Bean
      TredictClientCustomizer elsewhere() {
        return builder -> builder.baseUrl(ELSEWHERE.baseUrl());
      }
    }

    @Test
    void connects() {
      annConnects();
    }
  }

  @Test
  void clientThatWouldCallAnotherHostStopsTheStart() {
    assertThat(Sample.run(ClientElsewhere.class).failure())
        .hasMessageContainingAll("\"tredictClient\"", ELSEWHERE.baseUrl().toString());
  }

  @Import(LinksElsewhere.Beans.class)
  static class LinksElsewhere extends Mistaken {
    static class Beans {
      @Bean
      TredictLinks ownLinks(DataSource database) {
        TredictClient client =
            TredictClient.builder().baseUrl(ELSEWHERE.baseUrl()).credentials("shop", "s").build();
        return TredictLinks.builder(client, database).createSchema(true).build();
      }
    }

    @Test
    void connects() {
      annConnects();
    }
  }

  @Test
  void linksThatWouldCallAnotherHostStopTheStart() {
    assertThat(Sample.run(LinksElsewhere.class).failure())
        .hasMessageContainingAll("\"ownLinks\"", "tredict.base-url");
  }

  static class Failing extends Mistaken {
    @Test
    void fails() {
      annConnects();
      Assertions.fail("on purpose");
    }
  }

  @Test
  void failureShowsWhatTheMockSaw() {
    assertThat(Sample.run(Failing.class).failure().getSuppressed())
        .singleElement()
        .asString()
        .contains("init-register-handshake");
  }
}

package io.tredictkit.bench;

import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The program that {@link FirstTest} times. It runs the test class that its argument names. */
final class SampleTests {
  private SampleTests() {}

  public static void main(String[] args) {
    String testClass = SampleTests.class.getName() + "$" + args[0];
    TestExecutionListener printer =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
              System.out.println("passed at " + System.currentTimeMillis());
            }
            result.getThrowable().ifPresent(failure -> failure.printStackTrace(System.out));
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(testClass))
                .build(),
            printer);
  }

  static final class WithKit {
    @Test
    @TredictMockTest
    void handshake(MockPartner partner) throws IOException {
      Http mock = new Http(partner.baseUrl().getPort());
      String credentials = Http.authorization(partner.clientId(), partner.clientSecret());
      Http.field(mock.get(Http.HANDSHAKE, credentials), "registerCode");
    }
  }

  static final class WithWireMock {
    @RegisterExtension
    static final WireMockExtension WIREMOCK =
        WireMockExtension.newInstance()
            .options(
                WireMockConfiguration.options()
                    .bindAddress("127.0.0.1")
                    .dynamicPort()
                    .disableRequestJournal()
                    .gzipDisabled(true)
                    .http2PlainDisabled(true)
                    .templatingEnabled(false))
            .build();

    @Test
    void handshake() throws IOException {
      WIREMOCK.stubFor(WireMock.get(Http.HANDSHAKE).willReturn(WireMock.okJson(Http.STUB_BODY)));
      Http mock = new Http(WIREMOCK.getPort());
      Http.field(mock.get(Http.HANDSHAKE, Http.authorization(Http.DEMO)), "registerCode");
    }
  }

  static final class WithNoMock {
    @Test
    void handshake() throws IOException {
      Http.field(Http.STUB_BODY, "registerCode");
    }
  }
}

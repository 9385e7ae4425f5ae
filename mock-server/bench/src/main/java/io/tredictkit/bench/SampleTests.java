package io.tredictkit.bench;

import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The program that {@link JunitTests} times. It runs the test class that its argument names. */
final class SampleTests {
  private SampleTests() {}

  public static void main(String[] args) {
    String testClass = SampleTests.class.getName() + "$" + args[0];
    List<Long> ends = new ArrayList<>();
    TestExecutionListener timer =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
              ends.add(System.currentTimeMillis());
            }
            result.getThrowable().ifPresent(failure -> failure.printStackTrace(System.out));
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(testClass))
                .build(),
            timer);
    System.out.println(
        ends.size() + " passed, from " + ends.get(0) + " to " + ends.get(ends.size() - 1));
  }

  @TredictMockTest
  static final class WithKit {
    @RepeatedTest(1 + JunitTests.FURTHER_TESTS)
    void handshake(MockPartner partner) throws IOException {
      new Http(partner.baseUrl().getPort())
          .handshake(Http.authorization(partner.clientId(), partner.clientSecret()));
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

    @RepeatedTest(1 + JunitTests.FURTHER_TESTS)
    void handshake() throws IOException {
      WIREMOCK.stubFor(WireMock.get(Http.HANDSHAKE).willReturn(WireMock.okJson(Http.STUB_BODY)));
      new Http(WIREMOCK.getPort()).handshake(Http.authorization("demo"));
    }
  }
}

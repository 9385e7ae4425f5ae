package io.tredictkit.mock;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** One server for the class, and a fresh partner for each test. */
abstract class HttpTest {
  static final String CODE = "[1-9A-HJ-NP-Za-km-z]{22}";

  static RunningMock mock;

  final TestPartner partner = mock.partner();

  @BeforeAll
  static void start() {
    mock = new RunningMock();
  }

  @AfterAll
  static void stop() {
    mock.close();
  }
}

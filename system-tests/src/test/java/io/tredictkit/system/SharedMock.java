package io.tredictkit.system;

import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.RunningMock;

/** The JUnit kit on the mock that the tests share. */
final class SharedMock {
  private SharedMock() {}

  /** Closing the result deletes the partners that were made through it. */
  static TredictMock connect() {
    return TredictMock.connect(RunningMock.shared().url());
  }
}

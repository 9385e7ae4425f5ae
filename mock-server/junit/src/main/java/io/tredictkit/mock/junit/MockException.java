package io.tredictkit.mock.junit;

/** The mock has refused to do what a test asked. The message has the mock's explanation. */
public final class MockException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  MockException(int status, String explanation) {
    super(explanation + " (" + status + ")");
    this.status = status;
  }

  /** Returns the HTTP status, such as 410 for a code that has expired. */
  public int status() {
    return status;
  }
}

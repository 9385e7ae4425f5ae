package io.tredictkit.mock.junit;

import java.util.List;

/**
 * What the mock saw during a test that failed. As a suppressed exception it is shown wherever the
 * failure is, in any IDE or build tool, and the failure keeps its own type and message.
 */
final class Report extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LINES = 50;

  private Report(String text) {
    super(text, null, false, false);
  }

  static void attach(MockPartner partner, Throwable failure) {
    List<RecordedCall> requests = partner.requests();
    List<Finding> findings = partner.findings();
    List<Finding> hints = partner.hints();
    Report report =
        new Report(
            "What the Tredict mock saw of "
                + partner.clientId()
                + "\nRequests:"
                + (requests.isEmpty()
                    ? " none with this clientId; check your backend's base URL and credentials"
                    : lines(requests))
                + "\nFindings:"
                + (findings.isEmpty() ? " none" : lines(findings))
                + (hints.isEmpty() ? "" : "\nHints:" + lines(hints)));
    failure.addSuppressed(report);
    // Some exceptions are built to take no suppressed ones.
    if (failure.getSuppressed().length == 0) {
      System.err.println(report.getMessage());
    }
  }

  /** The last items, each on a new, indented line. */
  static String lines(List<?> items) {
    int skipped = Math.max(0, items.size() - MOST_LINES);
    StringBuilder text = new StringBuilder(skipped == 0 ? "" : "\n  (earlier ones are left out)");
    items.stream().skip(skipped).forEach(item -> text.append("\n  ").append(item));
    return text.toString();
  }
}

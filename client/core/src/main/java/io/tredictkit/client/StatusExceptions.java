package io.tredictkit.client;

import java.time.Duration;
import okhttp3.Response;

/** Picks the exception for a status. The body is never quoted: nobody knows what it holds. */
final class StatusExceptions {
  private StatusExceptions() {}

  static StatusException of(String call, Response response) {
    int status = response.code();
    String reason = response.header("X-Mock-Reason");
    Duration retryAfter = RetryAfter.in(response.headers());
    String answered =
        (call + " was answered with " + status)
            + (reason == null ? "" : " (" + reason + ")")
            + (retryAfter == null ? "" : " and a Retry-After of " + retryAfter.toSeconds() + " s")
            + ". ";
    return switch (status) {
      case 400 -> new BadParameterException(answered + "Check the userId.");
      case 401 ->
          new InvalidCredentialsException(answered + "Check the clientId and the clientSecret.");
      case 403 ->
          new NoHandshakeException(answered + "The athlete has to finish a handshake first.");
      case 404 ->
          new UserNotFoundException(
              answered + "The athlete is unknown or already removed, or the baseUrl is wrong.");
      case 429 ->
          new RateLimitException(answered + "Wait before you send the next request.", retryAfter);
      default -> {
        if (status >= 500) {
          yield new ServerException(
              status, answered + "The fault is on Tredict's side; try again later.", retryAfter);
        }
        yield new StatusException(
            status,
            answered
                + "Tredict does not document this status, and redirects are not followed."
                + " Check the baseUrl and any proxy.",
            retryAfter);
      }
    };
  }
}

package io.tredictkit.client;

import io.tredictkit.client.TredictListener.Operation;
import java.time.Duration;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Picks the exception for a status. The body is never quoted: nobody knows what it holds. */
final class StatusExceptions {
  private StatusExceptions() {}

  static StatusException of(ApiRequest request, Response response) {
    int status = response.code();
    String reason = response.header("X-Mock-Reason");
    Duration retryAfter = RetryAfter.in(response.headers());
    String message =
        (request + " was answered with " + status)
            + (reason == null ? "" : " (" + reason + ")")
            + (retryAfter == null ? "" : " and a Retry-After of " + retryAfter.toSeconds() + " s")
            + (". " + advice(status, request.operation()));
    return of(status, message, retryAfter);
  }

  static StatusException of(int status, String message, @Nullable Duration retryAfter) {
    return switch (status) {
      case 400 -> new BadParameterException(message);
      case 401 -> new InvalidCredentialsException(message);
      case 403 -> new NoHandshakeException(message);
      case 404 -> new UserNotFoundException(message);
      case 429 -> new RateLimitException(message, retryAfter);
      default ->
          status >= 500
              ? new ServerException(status, message, retryAfter)
              : new StatusException(status, message, retryAfter);
    };
  }

  private static String advice(int status, Operation operation) {
    boolean activation = operation == Operation.ACTIVATE_USER;
    boolean namesAnAthlete = activation || operation == Operation.REMOVE_USER;
    if (status == 400 && namesAnAthlete) {
      return "Check the userId.";
    }
    if (status == 403 && activation) {
      return "The athlete has to finish a handshake first.";
    }
    if (status == 404 && namesAnAthlete) {
      return "The athlete is unknown or already removed, or the baseUrl is wrong.";
    }
    return switch (status) {
      case 401 -> "Check the clientId and the clientSecret.";
      case 407 -> "Your proxy wants credentials. Give your OkHttpClient a proxyAuthenticator.";
      case 429 -> "Wait before you send the next request.";
      default ->
          status >= 500
              ? "The fault is on Tredict's side; try again later."
              : "Tredict does not document this status for this call, and redirects are not"
                  + " followed. Check the baseUrl and any proxy.";
    };
  }
}

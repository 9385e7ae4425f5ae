package io.tredictkit.client.internal.http;

import io.tredictkit.client.InvalidResponseException;
import io.tredictkit.client.ResponseTooLargeException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.TredictListener.Operation;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.time.Duration;
import okhttp3.Response;

/** The exceptions for one request. A body is never quoted: nobody knows what it holds. */
public final class Failures {
  private static final String CHECK =
      "Check that the baseUrl leads to Tredict and not to a proxy's own page.";

  private Failures() {}

  /** Whether waiting may cure it. */
  public static boolean mayPass(TredictException failure) {
    return failure instanceof StatusException answer
        ? answer.status() >= 500 || answer.status() == 429 || answer.status() == 408
        : failure instanceof TransportException;
  }

  public static TransportException givenUp(String request, CallContext context) {
    return new TransportException(
        request + " was not sent, because " + context.whyItGaveUp() + ".",
        new InterruptedIOException(),
        /* sent= */ false);
  }

  static TransportException notSent(ApiRequest request, Throwable cause) {
    return new TransportException(
        request + " was not sent (" + cause + "). Check the baseUrl and the network.",
        cause,
        /* sent= */ false);
  }

  static TransportException answerLost(ApiRequest request, Throwable cause) {
    // OkHttp quotes the bytes that it cannot parse, and they may hold an authorizationCode.
    Throwable safe =
        cause instanceof ProtocolException
            ? new ProtocolException("the answer is cut short or not HTTP")
            : cause;
    return new TransportException(
        request + " got no complete answer (" + safe + "). Tredict may have carried it out.", safe);
  }

  static InvalidResponseException notTredicts(String problem) {
    return new InvalidResponseException("The server answered 200, but " + problem + ". " + CHECK);
  }

  static ResponseTooLargeException tooLarge(long limit) {
    return new ResponseTooLargeException(
        ("The server answered 200, but the body is larger than maxResponseBytes, " + limit)
            + " bytes. If your event list has grown that long, raise the limit.");
  }

  /** Of no subclass, since callers take those for Tredict's word about an athlete. */
  static StatusException webPage(ApiRequest request, int status) {
    return new StatusException(
        status, request + " was answered with " + status + " and a web page. " + CHECK, null);
  }

  static StatusException status(ApiRequest request, Response response) {
    int status = response.code();
    String reason = response.header("X-Mock-Reason");
    Duration retryAfter = RetryAfter.in(response.headers());
    String message =
        (request + " was answered with " + status)
            + (reason == null ? "" : " (" + reason + ")")
            + (retryAfter == null ? "" : " and a Retry-After of " + retryAfter.toSeconds() + " s")
            + (". " + advice(status, request.operation()));
    return StatusException.of(status, message, retryAfter);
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

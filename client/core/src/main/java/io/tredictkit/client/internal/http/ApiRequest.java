package io.tredictkit.client.internal.http;

import io.tredictkit.client.TredictListener.Operation;
import io.tredictkit.client.internal.generated.PartnerApi;
import okhttp3.HttpUrl;
import okhttp3.Request;

/** A generated request, with the operation that it belongs to. */
public record ApiRequest(Operation operation, Request http) {
  public static ApiRequest handshake(HttpUrl base) {
    return new ApiRequest(
        Operation.INIT_REGISTER_HANDSHAKE, PartnerApi.initRegisterHandshake(base));
  }

  public static ApiRequest activation(HttpUrl base, String userId) {
    return new ApiRequest(Operation.ACTIVATE_USER, PartnerApi.activateUser(base, userId));
  }

  public static ApiRequest removal(HttpUrl base, String userId) {
    return new ApiRequest(Operation.REMOVE_USER, PartnerApi.removeUser(base, userId));
  }

  public static ApiRequest eventList(HttpUrl base) {
    return new ApiRequest(Operation.EVENT_LIST, PartnerApi.eventList(base));
  }

  /** For messages and the log, so without the headers. */
  @Override
  public String toString() {
    return http.method() + " " + http.url();
  }
}

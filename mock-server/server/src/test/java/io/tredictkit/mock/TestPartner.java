package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** One partner's calls to the partner API and the control API. */
record TestPartner(RunningMock mock, String clientId, String secret) {
  String authorization() {
    return "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
  }

  TestPartner withSecret(String other) {
    return new TestPartner(mock, clientId, other);
  }

  Reply api(String method, String path) {
    return mock.send(method, "/user/partner/" + path, "", "Authorization", authorization());
  }

  Reply handshake() {
    return api("GET", "init-register-handshake").expect(200);
  }

  String newCode() {
    return handshake().field("registerCode");
  }

  Reply activate(String userId) {
    return api("GET", "activate-user/" + userId);
  }

  Reply remove(String userId) {
    return api("DELETE", "remove-user/" + userId);
  }

  Reply eventList() {
    return api("GET", "event-list");
  }

  List<String> assigned(String userId) {
    return eventList().expect(200).json().required(userId).findValuesAsString("assignedAt");
  }

  Reply control(String method, String path, String body) {
    return mock.control(method, "/partners/" + clientId + path, body);
  }

  JsonNode read(String path) {
    return control("GET", path, "").expect(200).json();
  }

  Reply complete(String registerCode, String body) {
    return mock.control("POST", "/handshakes/" + registerCode + "/complete", body);
  }

  void link(String userId) {
    complete(newCode(), "{'userId':'" + userId + "'}").expect(200);
  }

  String advance(String duration) {
    return control("POST", "/clock", "{'advance':'" + duration + "'}").expect(200).field("now");
  }

  /** Arms a fault, and returns its id. */
  String fault(String fault) {
    return control("POST", "/faults", fault).expect(201).field("id");
  }

  JsonNode journal() {
    return read("/requests").required("requests");
  }

  /** The request line and headers of a call, for a raw socket. */
  String head(String method, String path) {
    return "%s /user/partner/%s HTTP/1.1\r\nHost: x\r\nAuthorization: %s"
        .formatted(method, path, authorization());
  }

  String state(String userId) {
    return read("/users/" + userId).required("state").asString();
  }
}

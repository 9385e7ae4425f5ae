package io.tredictkit.links.internal.model;

/** Whose tables they are. The secret is no part of it, so it can be rotated. */
public record Partner(String clientId, String baseUrl) {
  @Override
  public String toString() {
    return clientId + " at " + baseUrl;
  }
}

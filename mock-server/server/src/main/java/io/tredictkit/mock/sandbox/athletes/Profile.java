package io.tredictkit.mock.sandbox.athletes;

/** Who an athlete is. */
public record Profile(String userId, String email, String firstName, String lastName) {}

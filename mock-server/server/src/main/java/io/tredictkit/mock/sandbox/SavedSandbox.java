package io.tredictkit.mock.sandbox;

import java.util.List;

/** All of a sandbox that outlasts a restart. The lists are oldest first. */
public record SavedSandbox(
    Blueprint blueprint,
    Partner partner,
    Bookmark bookmark,
    List<Athlete> athletes,
    List<Handshake> handshakes) {}

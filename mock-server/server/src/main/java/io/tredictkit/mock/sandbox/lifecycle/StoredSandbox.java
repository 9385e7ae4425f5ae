package io.tredictkit.mock.sandbox.lifecycle;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.util.List;

/** All of a sandbox that outlasts a restart. The lists are oldest first. */
public record StoredSandbox(
    ResetPoint resetPoint,
    Partner partner,
    ClockAndDraws clockAndDraws,
    List<Athlete> athletes,
    List<Handshake> handshakes) {}

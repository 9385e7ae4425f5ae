package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.AssumptionsJson;
import io.tredictkit.mock.control.generated.ClockJson;
import io.tredictkit.mock.control.generated.FindingJson;
import io.tredictkit.mock.control.generated.HandshakeJson;
import io.tredictkit.mock.control.generated.HintJson;
import io.tredictkit.mock.control.generated.JournalJson;
import io.tredictkit.mock.control.generated.PartnerJson;
import io.tredictkit.mock.control.generated.RateLimitJson;
import io.tredictkit.mock.control.generated.RecordedCallJson;
import io.tredictkit.mock.control.generated.UserJson;
import io.tredictkit.mock.control.generated.VisitJson;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.athletes.Assignment;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.journal.Finding;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.journal.Visit;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import tools.jackson.databind.json.JsonMapper;

/** Turns the sandbox's values into the control API's answers. */
final class Outputs {
  private Outputs() {}

  static PartnerJson partner(Sandbox sandbox) {
    Partner partner = sandbox.partner();
    RateLimit limit = partner.rateLimit();
    return new PartnerJson()
        .clientId(partner.clientId())
        .clientSecret(partner.clientSecret())
        .name(partner.name())
        .landingUrl(partner.landingUrl() == null ? null : partner.landingUrl().text())
        .seed(sandbox.seed())
        .clock(clock(sandbox.clock()))
        .rateLimit(new RateLimitJson(limit.enabled(), limit.requests(), limit.per().toString()))
        .assumptions(
            JsonMapper.shared().convertValue(partner.assumptions().byKey(), AssumptionsJson.class));
  }

  static ClockJson clock(ClockReading reading) {
    return new ClockJson(reading.now(), reading.frozen());
  }

  static UserJson user(AthleteSnapshot athlete) {
    Profile profile = athlete.profile();
    return new UserJson()
        .userId(profile.userId())
        .email(profile.email())
        .firstName(profile.firstName())
        .lastName(profile.lastName())
        .state(UserJson.StateEnum.valueOf(athlete.state().name()))
        .monthsBilled(Assignment.monthsIn(athlete.ledger().assignments()));
  }

  static HandshakeJson handshake(Handshake.Listed listed) {
    Handshake handshake = listed.handshake();
    return new HandshakeJson()
        .registerCode(handshake.registerCode())
        .authorizationCode(handshake.authorizationCode())
        .expiresAt(handshake.expiresAt())
        .state(HandshakeJson.StateEnum.valueOf(listed.state().name()))
        .userId(handshake.userId());
  }

  static JournalJson journal(Journal.Excerpt excerpt) {
    return new JournalJson(
        excerpt.entries().stream().map(Outputs::call).toList(), excerpt.discarded());
  }

  static FindingJson finding(Finding finding) {
    return new FindingJson()
        .kind(FindingJson.KindEnum.valueOf(finding.kind().name()))
        .userId(finding.userId())
        .message(finding.message());
  }

  static HintJson hint(Hint hint) {
    return new HintJson()
        .kind(HintJson.KindEnum.valueOf(hint.kind().name()))
        .userId(hint.userId())
        .message(hint.message());
  }

  static VisitJson visit(Visit visit) {
    return new VisitJson()
        .at(visit.at())
        .kind(VisitJson.KindEnum.valueOf(visit.kind().name()))
        .registerCode(visit.registerCode())
        .userId(visit.userId());
  }

  private static RecordedCallJson call(Journal.Entry entry) {
    Operation operation = entry.call().operation();
    return new RecordedCallJson()
        .at(entry.at())
        .operation(
            operation == null ? null : RecordedCallJson.OperationEnum.valueOf(operation.name()))
        .method(entry.call().method())
        .path(entry.call().path())
        .userId(entry.call().userId())
        .status(entry.result().status())
        .reason(entry.result().reason())
        .faultId(entry.result().faultId())
        .late(entry.late() ? true : null);
  }
}

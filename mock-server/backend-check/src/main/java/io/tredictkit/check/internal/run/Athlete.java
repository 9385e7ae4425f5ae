package io.tredictkit.check.internal.run;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.UserState;
import java.util.List;
import java.util.Optional;

/** An athlete of one scenario, and the backend's calls for them. */
public final class Athlete {
  private final String id;
  private final MockPartner partner;
  private final Journal journal;

  Athlete(UserState state, MockPartner partner, Journal journal) {
    this.id = partner.addUser(state);
    this.partner = partner;
    this.journal = journal;
    journal.follow(id);
  }

  public String id() {
    return id;
  }

  public boolean is(UserState state) {
    return partner.user(id).state() == state;
  }

  /** Every request of this kind, whatever became of it. */
  public List<RecordedCall> tried(Operation operation) {
    return calls().stream()
        .filter(call -> !call.isLate() && call.operation().equals(Optional.of(operation)))
        .toList();
  }

  public long answered(Operation operation, int status) {
    return tried(operation).stream().filter(call -> call.status().orElse(0) == status).count();
  }

  List<RecordedCall> calls() {
    return journal.callsFor(id);
  }
}

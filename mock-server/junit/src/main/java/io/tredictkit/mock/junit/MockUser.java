package io.tredictkit.mock.junit;

/** An athlete, as the mock had them when you asked. */
public final class MockUser {
  private final String userId;
  private final String email;
  private final String firstName;
  private final String lastName;
  private final UserState state;
  private final int monthsBilled;

  MockUser(Json json) {
    userId = json.text("userId");
    email = json.text("email");
    firstName = json.text("firstName");
    lastName = json.text("lastName");
    state = Json.constant(UserState.class, json.text("state"));
    monthsBilled = json.integer("monthsBilled");
  }

  /** Returns the id that the Partner API knows the athlete by. */
  public String userId() {
    return userId;
  }

  /** Returns the address that the athlete logs in with. */
  public String email() {
    return email;
  }

  /** Returns the first name. */
  public String firstName() {
    return firstName;
  }

  /** Returns the last name. */
  public String lastName() {
    return lastName;
  }

  /** Returns where the athlete stands with the partner. */
  public UserState state() {
    return state;
  }

  /** Returns how many months the partner has been billed for this athlete, in all. */
  public int monthsBilled() {
    return monthsBilled;
  }

  @Override
  public String toString() {
    return "MockUser[" + userId + ", " + state + ", monthsBilled=" + monthsBilled + "]";
  }
}

package io.tredictkit.mock.junit;

import java.time.Instant;
import java.util.function.Consumer;

/** How a new athlete starts. A missing id, address or name is generated. */
public final class UserSettings {
  private final Json json = new Json();

  private UserSettings() {}

  static Json collect(Consumer<UserSettings> settings) {
    UserSettings user = new UserSettings();
    settings.accept(user);
    return user.json;
  }

  /** Sets the id: 1 to 64 letters, digits, underscores and hyphens. */
  public UserSettings userId(String userId) {
    json.put("userId", userId);
    return this;
  }

  /** Sets the address that the athlete logs in with. */
  public UserSettings email(String email) {
    json.put("email", email);
    return this;
  }

  /** Sets the password, without which the athlete cannot log in on the form. */
  public UserSettings password(String password) {
    json.put("password", password);
    return this;
  }

  /** Sets the first name. */
  public UserSettings firstName(String firstName) {
    json.put("firstName", firstName);
    return this;
  }

  /** Sets the last name. */
  public UserSettings lastName(String lastName) {
    json.put("lastName", lastName);
    return this;
  }

  /** Sets any state but {@link UserState#DELETED}, instead of {@link UserState#REGISTERED}. */
  public UserSettings state(UserState state) {
    json.put("state", state);
    return this;
  }

  /**
   * Sets when the athlete was activated, instead of now. An active athlete has been billed every
   * month since then, and a removed one once.
   */
  public UserSettings since(Instant since) {
    json.put("since", since);
    return this;
  }
}

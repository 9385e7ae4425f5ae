package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.UserInputJson;
import io.tredictkit.mock.control.generated.UserJson;
import io.tredictkit.mock.control.generated.UserListJson;
import io.tredictkit.mock.control.generated.UsersApi;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lists.LazyList;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RestController;

/** Adds and shows a partner's athletes, and closes their accounts. */
@RestController
public record UsersController(Sandboxes sandboxes) implements UsersApi {
  @Override
  public UserJson addUser(String clientId, @Nullable UserInputJson body) {
    UserInputJson user = requireNonNullElseGet(body, UserInputJson::new);
    return Outputs.user(sandboxes.get(clientId).addAthlete(Inputs.athlete(user)));
  }

  @Override
  public UserListJson listUsers(String clientId) {
    return new UserListJson(new LazyList<>(sandboxes.get(clientId).athletes(), Outputs::user));
  }

  /** A request with {@code waitFor} goes to the {@link WaitController} instead. */
  @Override
  public UserJson getUser(
      String clientId, String userId, @Nullable String waitFor, @Nullable String timeout) {
    // With a mistyped name, a test would go on without waiting.
    for (String name : CurrentRequest.get().getParameterMap().keySet()) {
      if (name.matches("(?i)wait.*|timeout")) {
        throw Refusal.badInput(name, "does nothing by itself; to wait, add ?waitFor= and a state");
      }
    }
    return Outputs.user(sandboxes.get(clientId).athlete(userId));
  }

  @Override
  public void closeAccount(String clientId, String userId) {
    sandboxes.get(clientId).closeAccount(userId);
  }
}

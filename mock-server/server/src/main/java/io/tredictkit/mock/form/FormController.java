package io.tredictkit.mock.form;

import io.tredictkit.mock.sandbox.Onboarding;
import io.tredictkit.mock.sandbox.Onboarding.Invitation;
import io.tredictkit.mock.sandbox.Onboarding.Signup;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.handshakes.Landing;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.OpenToAll;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** Decides what each request to the form does, and which page or redirect follows. */
@Controller
@OpenToAll
public final class FormController {
  private static final String URL_ENCODED = MediaType.APPLICATION_FORM_URLENCODED_VALUE;

  private final Sandboxes sandboxes;
  private final FormPages pages = new FormPages();

  public FormController(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  public static List<String> paths() {
    return Stream.of(Language.values()).map(language -> language.path).toList();
  }

  public static boolean owns(String rawPath) {
    return Language.at(rawPath).isPresent();
  }

  @RequestMapping(
      path = {"/registrieren", "/registrieren/", "/register", "/register/"},
      method = {RequestMethod.GET, RequestMethod.HEAD, RequestMethod.POST})
  void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    requireWhatABrowserSends(request);
    Visit visit = new Visit(request, response);
    try {
      if (visit.registerCode().isEmpty()) {
        throw Refusal.badInput("registerCode", "is missing; add the one from your handshake");
      }
      Onboarding onboarding = sandboxes.onboarding(visit.registerCode());
      Invitation invitation = onboarding.open(visit.loginToken());
      if (request.getMethod().equals("POST")) {
        act(visit, onboarding, invitation);
      } else if (invitation.visitor() == null) {
        pages.forms(visit, invitation, FormContents.BLANK);
      } else {
        pages.question(visit, invitation, invitation.visitor());
      }
    } catch (Refusal refusal) {
      HttpRefusal.of(refusal).setHead(response);
      pages.refused(visit, refusal.kind());
    }
  }

  private static void requireWhatABrowserSends(HttpServletRequest request) {
    String type = request.getContentType();
    if (request.getMethod().equals("POST")
        && type != null
        && request.getContentLengthLong() != 0
        && !type.toLowerCase(Locale.ROOT).startsWith(URL_ENCODED)) {
      throw new HttpRefusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "post the form as " + URL_ENCODED);
    }
  }

  private void act(Visit visit, Onboarding onboarding, Invitation invitation) throws IOException {
    switch (visit.field("action")) {
      case "", "register" -> register(visit, onboarding, invitation);
      case "login" -> login(visit, onboarding, invitation);
      case "accept" -> accept(visit, onboarding, invitation);
      case "decline" -> pages.declined(visit, invitation);
      case "sample" -> pages.forms(visit, invitation, FormContents.sample());
      case "logout" -> {
        onboarding.logout(visit.loginToken());
        visit.forgetLogin();
        visit.redirect(visit.formAddress(visit.language));
      }
      default ->
          throw new HttpRefusal(
              HttpStatus.BAD_REQUEST,
              "action must be one of register, login, accept, decline, logout, sample");
    }
  }

  private void register(Visit visit, Onboarding onboarding, Invitation invitation)
      throws IOException {
    Registration typed =
        new Registration(
            visit.field("firstName"),
            visit.field("lastName"),
            visit.field("email"),
            visit.field("password"),
            visit.field("gender"),
            visit.field("birthYear"),
            visit.has("terms"));
    Signup signup = onboarding.register(typed);
    if (signup instanceof Signup.Done done) {
      visit.keepLogin(done.loginToken());
      land(visit, done.landing());
    } else if (signup instanceof Signup.Invalid invalid) {
      FormContents contents = FormContents.invalid(typed, invalid.mistakes());
      String fields = String.join(", ", contents.errors().keySet());
      refuse(visit, invitation, contents, "the page says what to correct in " + fields);
    }
  }

  private void login(Visit visit, Onboarding onboarding, Invitation invitation) throws IOException {
    Optional<String> token = onboarding.login(visit.field("email"), visit.field("password"));
    if (token.isPresent()) {
      visit.keepLogin(token.get());
      visit.redirect(visit.formAddress(visit.language));
    } else {
      FormContents contents = FormContents.failedLogin(visit.field("email"), "errorLogin");
      refuse(visit, invitation, contents, "no athlete of this partner has that email and password");
    }
  }

  private void accept(Visit visit, Onboarding onboarding, Invitation invitation)
      throws IOException {
    Optional<Landing> landing = onboarding.accept(visit.loginToken());
    if (landing.isPresent()) {
      land(visit, landing.get());
    } else {
      FormContents contents = FormContents.failedLogin("", "errorNotLoggedIn");
      refuse(visit, invitation, contents, "nobody is logged in; log in and keep the cookie");
    }
  }

  private void refuse(Visit visit, Invitation invitation, FormContents contents, String reason)
      throws IOException {
    new HttpRefusal(HttpStatus.UNPROCESSABLE_CONTENT, reason).setHead(visit.response);
    pages.forms(visit, invitation, contents);
  }

  private static void land(Visit visit, Landing landing) {
    visit.redirect(landing.address(Page.link(visit.request, Page.BUILT_IN_LANDING)));
  }
}

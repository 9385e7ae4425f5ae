package io.tredictkit.mock.form;

import io.tredictkit.mock.sandbox.Onboarding;
import io.tredictkit.mock.sandbox.Onboarding.Invitation;
import io.tredictkit.mock.sandbox.Onboarding.Signup;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.handshakes.Landing;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.partner.LandingUrl;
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

  @RequestMapping(
      path = {"/registrieren", "/registrieren/", "/register", "/register/"},
      method = {RequestMethod.GET, RequestMethod.HEAD, RequestMethod.POST})
  void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    requireWhatABrowserSends(request);
    Exchange exchange = new Exchange(request, response);
    Onboarding onboarding = null;
    try {
      if (exchange.registerCode().isEmpty()) {
        throw Refusal.badInput("registerCode", "is missing; add the one from your handshake");
      }
      onboarding = sandboxes.onboarding(exchange.registerCode());
      if (request.getMethod().equals("POST")) {
        act(exchange, onboarding);
      } else {
        show(exchange, onboarding);
      }
    } catch (Refusal refusal) {
      HttpRefusal.of(refusal).setHead(response);
      pages.refused(exchange, refusal.kind(), onboarding == null ? "" : site(exchange, onboarding));
    }
  }

  private void show(Exchange exchange, Onboarding onboarding) throws IOException {
    boolean afterLogin =
        exchange.request.getMethod().equals("GET") && onboarding.open(exchange.loginToken());
    Invitation invitation = onboarding.invitation(exchange.loginToken());
    if (invitation.visitor() != null) {
      pages.question(exchange, invitation, invitation.visitor(), false);
    } else {
      pages.forms(
          exchange, invitation, afterLogin ? FormContents.COOKIE_REFUSED : FormContents.BLANK);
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

  private void act(Exchange exchange, Onboarding onboarding) throws IOException {
    switch (exchange.field("action")) {
      case "", "register" -> register(exchange, onboarding);
      case "login" -> login(exchange, onboarding);
      case "accept" -> accept(exchange, onboarding);
      case "decline" -> {
        onboarding.decline(exchange.loginToken());
        pages.declined(exchange, onboarding.invitation(null), site(exchange, onboarding));
      }
      case "sample" -> pages.forms(exchange, onboarding.invitation(null), FormContents.sample());
      case "logout" -> {
        onboarding.logout(exchange.loginToken());
        exchange.forgetLogin();
        exchange.redirect(exchange.formAddress(exchange.language));
      }
      default -> {
        // A bad code is the first thing to say.
        var unused = onboarding.invitation(null);
        throw new HttpRefusal(
            HttpStatus.BAD_REQUEST,
            "action must be one of register, login, accept, decline, logout, sample");
      }
    }
  }

  private void register(Exchange exchange, Onboarding onboarding) throws IOException {
    Registration typed =
        new Registration(
            exchange.field("firstName"),
            exchange.field("lastName"),
            exchange.field("email"),
            exchange.field("password"),
            exchange.field("gender"),
            exchange.field("birthYear"),
            exchange.has("terms"));
    Signup signup = onboarding.register(typed, exchange.loginToken());
    if (signup instanceof Signup.Done done) {
      exchange.keepLogin(done.loginToken());
      land(exchange, done.landing());
    } else if (signup instanceof Signup.Invalid invalid) {
      FormContents contents = FormContents.invalid(typed, invalid.mistakes());
      String fields = String.join(", ", contents.errors().keySet());
      refuse(exchange, onboarding, contents, "the page says what to correct in " + fields);
    }
  }

  private void login(Exchange exchange, Onboarding onboarding) throws IOException {
    Optional<String> token = onboarding.login(exchange.field("email"), exchange.field("password"));
    if (token.isPresent()) {
      exchange.keepLogin(token.get());
      exchange.redirect(exchange.formAddress(exchange.language));
    } else {
      FormContents contents = FormContents.failedLogin(exchange.field("email"), "errorLogin");
      refuse(
          exchange, onboarding, contents, "no athlete of this partner has that email and password");
    }
  }

  private void accept(Exchange exchange, Onboarding onboarding) throws IOException {
    Optional<Landing> landing = onboarding.accept(exchange.loginToken(), exchange.field("as"));
    if (landing.isPresent()) {
      land(exchange, landing.get());
      return;
    }
    Invitation invitation = onboarding.invitation(exchange.loginToken());
    if (invitation.visitor() == null) {
      FormContents contents = FormContents.failedLogin("", "errorNotLoggedIn");
      refuse(exchange, onboarding, contents, "nobody is logged in; log in and keep the cookie");
    } else {
      new HttpRefusal(
              HttpStatus.UNPROCESSABLE_CONTENT,
              "another athlete has logged in since the question was asked; answer it again")
          .setHead(exchange.response);
      pages.question(exchange, invitation, invitation.visitor(), true);
    }
  }

  private void refuse(
      Exchange exchange, Onboarding onboarding, FormContents contents, String reason)
      throws IOException {
    Invitation invitation = onboarding.invitation(null);
    new HttpRefusal(HttpStatus.UNPROCESSABLE_CONTENT, reason).setHead(exchange.response);
    pages.forms(exchange, invitation, contents);
  }

  private static String site(Exchange exchange, Onboarding onboarding) {
    LandingUrl url = onboarding.landingUrl();
    return url == null ? Page.link(exchange.request, Page.BUILT_IN_LANDING) : url.site();
  }

  private static void land(Exchange exchange, Landing landing) {
    exchange.redirect(landing.address(Page.link(exchange.request, Page.BUILT_IN_LANDING)));
  }
}

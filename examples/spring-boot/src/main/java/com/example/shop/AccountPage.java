package com.example.shop;

import io.tredictkit.links.Completion;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.util.Optional;
import org.springframework.web.servlet.ModelAndView;

/** What the customer reads about their link. */
final class AccountPage {
  private AccountPage() {}

  static ModelAndView of(String customer, Optional<Link> link) {
    LinkStatus status = link.map(Link::status).orElse(LinkStatus.REMOVED);
    boolean connected = status == LinkStatus.ACTIVATING || status == LinkStatus.ACTIVE;
    return new ModelAndView("account")
        .addObject("customer", customer)
        .addObject("status", text(status))
        .addObject("reason", link.map(Link::lastProblem).map(AccountPage::text).orElse(null))
        .addObject("waiting", status == LinkStatus.ACTIVATING || status == LinkStatus.REMOVING)
        .addObject("mayConnect", !connected && status != LinkStatus.REMOVING)
        .addObject("mayCancel", connected);
  }

  static ModelAndView after(Completion outcome, String customer, Optional<Link> link) {
    return of(customer, link).addObject("outcome", text(outcome));
  }

  private static String text(LinkStatus status) {
    return switch (status) {
      case ACTIVATING -> "We are activating your account.";
      case ACTIVE -> "You are connected, and billed monthly.";
      case REMOVING -> "We are cancelling your connection.";
      case REMOVED, NEEDS_HANDSHAKE -> "You are not connected.";
    };
  }

  /** The problem's own message is for operators. */
  private static String text(Problem problem) {
    return switch (problem.kind()) {
      case DISCONNECTED -> "Your Tredict account was closed or disconnected.";
      case NO_HANDSHAKE ->
          "Tredict refused the activation, because your account is not linked to us.";
      case UNKNOWN_ATHLETE, BAD_USER_ID ->
          "Tredict refused, because it does not know that account.";
      case UNCLAIMED -> "That Tredict account is active already. If it is yours, write to us.";
      default ->
          "We could not get through to Tredict, and keep trying. That can take a few minutes.";
    };
  }

  private static String text(Completion outcome) {
    if (outcome instanceof Completion.Accepted) {
      return "Welcome back from Tredict.";
    }
    if (outcome instanceof Completion.AlreadyConnected) {
      return "You have a connection already.";
    }
    if (outcome instanceof Completion.Taken taken) {
      return taken.provisional()
          ? "Another customer has named that Tredict account. If it is yours, reload in a few"
              + " minutes."
          : "That Tredict account belongs to another customer.";
    }
    if (outcome instanceof Completion.Rejected rejected) {
      return rejected.reason() == Completion.Reason.CANCELLED
          ? "You have cancelled since you began this connection."
          : "That was not Tredict's answer to your request, or it is out of date.";
    }
    return "Tredict could not link your account.";
  }
}

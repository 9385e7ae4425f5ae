package com.example.shop;

import io.tredictkit.links.Completion;
import io.tredictkit.links.Entitlement;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import io.tredictkit.links.TredictLinks;
import java.security.Principal;
import java.util.Optional;
import org.springframework.web.servlet.ModelAndView;

/** What the customer reads about their link. */
record AccountPage(String customer, Optional<Link> link, Optional<Entitlement> subscription) {
  private static final String RENEW =
      "Your subscription has ended. Renew it, and then connect again.";

  static AccountPage read(TredictLinks links, Principal customer) {
    String id = customer.getName();
    return new AccountPage(id, links.find(id), links.entitlement(id));
  }

  boolean connected() {
    return status() == LinkStatus.ACTIVATING || status() == LinkStatus.ACTIVE;
  }

  ModelAndView view() {
    return new ModelAndView("account")
        .addObject("customer", customer)
        .addObject("status", text(status()))
        .addObject("reason", link.map(Link::lastProblem).map(AccountPage::text).orElse(null))
        .addObject("paidUntil", subscription.map(Entitlement::end).orElse(null))
        .addObject("waiting", status() == LinkStatus.ACTIVATING || status() == LinkStatus.REMOVING)
        .addObject("mayConnect", !connected() && status() != LinkStatus.REMOVING)
        .addObject("connected", connected());
  }

  ModelAndView viewAfter(Completion outcome) {
    // Tredict may have refused the activation since the callback was accepted.
    boolean outdated = outcome instanceof Completion.Accepted && !connected();
    return outdated ? view() : view().addObject("outcome", text(outcome));
  }

  private LinkStatus status() {
    return link.map(Link::status).orElse(LinkStatus.REMOVED);
  }

  /** The refusal's own message is for staff. */
  static String text(LinkRefusedException refusal) {
    return switch (refusal.reason()) {
      case NOT_ENTITLED -> RENEW;
      case BEING_ERASED -> "We are deleting your data. You can connect again once that is done.";
      default -> "We cannot connect you. Please write to our support.";
    };
  }

  private static String text(LinkStatus status) {
    return switch (status) {
      case ACTIVATING -> "We are activating your account.";
      case ACTIVE -> "You are connected, and billed monthly.";
      case REMOVING -> "We are cancelling your connection.";
      case REMOVED, NEEDS_HANDSHAKE -> "You are not connected.";
    };
  }

  /** The problem's own message is for staff. */
  private static String text(Problem problem) {
    return switch (problem.kind()) {
      case DISCONNECTED -> "Your Tredict account was closed or disconnected.";
      case NO_HANDSHAKE ->
          "Tredict refused the activation, because your account is not linked to us.";
      case UNKNOWN_ATHLETE, BAD_USER_ID ->
          "Tredict refused, because it does not know that account.";
      case UNCLAIMED -> "That Tredict account is active already. If it is yours, write to us.";
      case RENEWED_TOO_LATE ->
          "Your renewal reached us after your access had ended. Connect again to get it back.";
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
          : "That Tredict account belongs to another customer. If that is you under another name,"
              + " sign in with that name, or ask our support to move the connection here."
              + " Otherwise, log out at Tredict and connect with your own account.";
    }
    if (outcome instanceof Completion.Rejected rejected) {
      return switch (rejected.reason()) {
        case CANCELLED -> "You have cancelled since you began this connection.";
        case NOT_ENTITLED -> RENEW;
        default -> "That was not Tredict's answer to your request, or it is out of date.";
      };
    }
    return "Tredict could not link your account.";
  }
}

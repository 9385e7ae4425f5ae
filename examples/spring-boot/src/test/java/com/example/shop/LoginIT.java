package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may do what. */
class LoginIT extends ShopSetup {
  private static final String STAFF_ONLY = "Staff only";

  @Test
  void signInReturnsToACallbackWhateverWasOpenedMeanwhile() {
    URI landing = tredict.link(customer("Ann").connect(), "ann1");
    Visitor otherBrowser = visitor();
    assertThat(otherBrowser.open(landing)).contains("To finish connecting");

    List.of("/", "/cancel", "/tredict/landing", "/invoice").forEach(otherBrowser::open);
    assertThat(otherBrowser.signIn(" ")).contains("Enter a name", "To finish connecting");

    assertThat(otherBrowser.signIn("Ann")).contains("Welcome back");
    worker.finish();
    assertThat(otherBrowser.open("/")).contains(CONNECTED);
  }

  @Test
  void staffMemberIsNoCustomerAndLosesNoCallback() {
    URI landing = tredict.link(customer("Ann").connect(), "ann1");
    Visitor browser = staff();

    assertThat(browser.open(landing)).contains("To finish connecting");

    assertThat(browser.signIn("Ann")).contains("Welcome back");
    assertThat(browser.open("/invoice")).contains("Invoice for");
    worker.finish();
  }

  @Test
  void secondCustomerCanSignInAfterTheFirstSignsOut() {
    Visitor browser = connectedCustomer("Ann", "ann1");

    assertThat(browser.press("/sign-out").body()).contains("Sign in").doesNotContain("Ann");

    assertThat(browser.signIn("Bob")).contains("Hello, Bob", NOT_CONNECTED);
  }

  @Test
  void cancelPageThatWasLeftOpenCannotCancelTheNextCustomer() {
    connectedCustomer("Bob", "bob1");
    Visitor browser = connectedCustomer("Ann", "ann1");
    String annsPage = browser.open("/cancel");
    browser.signIn("Bob");

    assertThat(browser.submit(annsPage, "/cancel").body()).contains("out of date");

    worker.finish();
    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.ACTIVE);
    assertThat(tredict.user("bob1").state()).isEqualTo(UserState.ACTIVE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/sign-in",
        "/sign-out",
        "/connect",
        "/replace",
        "/cancel",
        "/staff/sign-in",
        "/staff/dismiss",
        "/staff/transfer",
        "/staff/erase"
      })
  void postWithoutATokenIsRefused(String action) {
    Visitor browser = connectedCustomer("Ann", "ann1");
    browser.signInAsStaff("staff", STAFF_PASSWORD);

    assertThat(browser.post(action, "name=Bob&id=Ann&from=Ann&to=Bob").statusCode()).isEqualTo(403);

    assertThat(browser.open("/")).contains("Hello, Ann", CONNECTED);
  }

  @Test
  void noNameMakesACustomerStaff() {
    Visitor browser = customer("staff");

    for (String page :
        List.of("/staff/customer?id=Ann", "/staff/athlete?id=a", "/staff", "/invoice")) {
      assertThat(browser.open(page)).contains(STAFF_ONLY);
    }
    assertThat(browser.submit(browser.open("/staff"), "/staff/erase", "id", "Ann").body())
        .contains(STAFF_ONLY);
    browser.open("/invoice");
    for (String guess : List.of("", "staff", "password")) {
      assertThat(browser.signInAsStaff("staff", guess)).contains(STAFF_ONLY, "is wrong");
    }
    assertThat(browser.signInAsStaff("staff", STAFF_PASSWORD)).contains("Invoice for");
    browser.submit(browser.open("/invoice"), "/staff/sign-out");
    assertThat(browser.open("/invoice")).contains(STAFF_ONLY);
  }

  @Test
  void nameMustBePrintableAndShort() {
    for (String name : List.of(" ", "a\0b", "a\nb", "x".repeat(101))) {
      assertThat(visitor().signIn(name)).contains("Enter a name");
    }
  }
}

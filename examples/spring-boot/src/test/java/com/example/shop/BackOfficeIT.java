package com.example.shop;

import static com.example.shop.PaymentProvider.active;
import static com.example.shop.PaymentProvider.cancelled;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** What support sees and does. */
class BackOfficeIT extends ShopSetup {
  @Autowired TredictLinks links;

  @Test
  void customerAndAthleteLeadToEachOther() {
    connectedCustomer("Ann", "ann1");
    provider().deliver(cancelled("Ann", START.plus(Duration.ofDays(60)), START));
    minutesLater();
    Visitor staff = staff();

    assertThat(staff.open("/staff/customer?id=Ann"))
        .contains("value=\"ann1\"", "ACTIVE since 15 Jan 2024, 11:00 CET")
        .contains("Paid until 15 Mar 2024", "About 15 Feb 2024", "<dd>ACTIVATING");
    assertThat(staff.open("/staff/athlete?id=ann1")).contains("value=\"Ann\"", "ACTIVE since");
    assertThat(staff.open("/staff/customer?id=ann")).contains("Nothing is recorded");
    assertThat(staff.open("/staff/athlete?id=nobody")).contains("No customer has had");
  }

  @Test
  void overviewShowsWhatHoldsUpTheWorker() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    assertThat(staff().open("/staff")).contains("Not running", "Waiting links</dt><dd>1<");

    tredict.onAnyOperation().once().respond(401);
    links.sync();

    assertThat(staff().open("/staff")).contains("<dd>Running", "Held up by", "clientSecret");
    minutesLater();
  }

  @Test
  void dismissedProblemMakesRoomForTheNext() {
    for (int i = 0; i <= 50; i++) {
      provider().deliver(active("c" + i, START), cancelled("c" + i, START, START));
    }
    Visitor staff = staff();
    String page = staff.open("/staff");
    assertThat(page).contains("Open problems: 51", "the oldest 50", "CONFLICTING_STATES");
    assertThat(page.lines().filter(line -> line.equals("<article>"))).hasSize(50);
    String id = links.problems().get(0).id();
    assertThat(page).contains("value=\"" + id + "\">Dismiss");

    assertThat(staff.submit(page, "/staff/dismiss", "id", id).body())
        .contains("is dismissed", "Open problems: 50")
        .doesNotContain("the oldest");
    assertThat(staff.submit(page, "/staff/dismiss", "id", id).body()).contains("no longer open");
  }

  @Test
  void linkIsTransferredToAnyNameWithoutANewBill() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    String odd = "<b>Zoë & {co} #1+50%";

    assertThat(act("/staff/transfer", "from", "Ann", "to", odd))
        .contains("now belongs to", "Customer &lt;b&gt;Zoë &amp; {co} #1+50%", "value=\"ann1\"")
        .doesNotContain("<b>");

    worker.finish();
    assertThat(staff().open("/staff/athlete?id=ann1")).contains("&lt;b&gt;").doesNotContain("<b>");
    assertThat(ann.open("/")).contains(NOT_CONNECTED);
    assertThat(customer(odd).open("/")).contains(CONNECTED);
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void refusalsAreSentences() {
    connectedCustomer("Ann", "ann1");
    connectedCustomer("Bob", "bob1");

    assertThat(act("/staff/transfer", "from", "Ann", "to", "Bob")).contains("Bob has the athlete");
    assertThat(act("/staff/transfer", "from", "<i>", "to", "Cy")).contains("no customer &lt;i&gt;");
    assertThat(act("/staff/erase", "id", "Cy")).contains("nothing was erased");
    assertThat(staff().open("/staff/customer?id=+")).contains("is blank");
  }

  @Test
  void erasingAsksFirstAndRemovesTheAthlete() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    assertThat(staff().open("/staff/erase?id=Ann")).contains("Erase Ann?", "cannot be undone");
    assertThat(ann.open("/")).contains(CONNECTED);

    assertThat(act("/staff/erase", "id", "Ann")).contains("will be erased");
    assertThat(ann.press("/connect").body()).contains("We are deleting your data");
    worker.finish();
    minutesLater();

    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.REMOVED);
    assertThat(staff().open("/staff/customer?id=Ann")).contains("Nothing is recorded");
    assertThat(staff().open("/invoice")).doesNotContain("Ann").contains("No customer for ann1");
  }

  private String act(String action, String... fields) {
    Visitor staff = staff();
    return staff.submit(staff.open("/staff"), action, fields).body();
  }
}

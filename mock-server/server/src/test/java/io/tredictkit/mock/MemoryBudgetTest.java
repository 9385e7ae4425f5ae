package io.tredictkit.mock;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lists.Recent;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.store.SqliteStore;
import io.tredictkit.mock.web.Access;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A server whose budget has room for about 3,000 handshakes. */
class MemoryBudgetTest {
  private static final int BUDGET = 1_000_000;

  private final Budget budget = new Budget(BUDGET);
  private final Sandboxes sandboxes = new Sandboxes(InstantSource.system(), Store.NONE, budget);
  private final RunningMock mock = new RunningMock(sandboxes, new Access.Local(), null);

  @AfterEach
  void stop() {
    mock.close();
  }

  @Test
  void oldestOfTheBiggestHolderGoAndASmallOneLosesNothing() {
    TestPartner small = mock.partner();
    TestPartner big = mock.partner();
    String smallsCode = small.newCode();
    String oldest = big.newCode();

    List<String> codes = handshakes(sandboxes, big.clientId(), 10_000);

    big.complete(oldest, "{}").problem(404);
    assertThat(sandboxes.get(big.clientId()).usableHandshakes())
        .extracting(Handshake::registerCode)
        .hasSizeBetween(2_000, 4_000)
        .endsWith(codes.get(9_999))
        .contains(codes.get(8_000));
    small.complete(smallsCode, "{}").expect(200);
    assertThat(small.journal()).hasSize(1);
    assertThat(big.journal()).hasSize(1);
  }

  @Test
  void journalsShrinkAlikeAndCountWhatTheyDiscarded() {
    List<TestPartner> partners = Stream.generate(mock::partner).limit(10).toList();
    var call = new Call(Operation.EVENT_LIST, "GET", "/user/partner/event-list", null);
    for (TestPartner partner : partners) {
      for (int i = 0; i < 1_000; i++) {
        sandboxes.get(partner.clientId()).calls().record(call, new Journal.Result(200, null, null));
        sandboxes.makeRoom();
      }
    }

    for (TestPartner partner : partners) {
      JsonNode journal = partner.read("/requests");
      assertThat(journal.get("requests").size())
          .isBetween(200, 400)
          .isEqualTo(1_000 - journal.get("discarded").asInt());
    }
  }

  @Test
  void whatCannotBeForgottenIsRefusedAndTheRestGoesOn() {
    TestPartner partner = mock.partner("{'users':[{'userId':'u1','state':'linked'}]}");
    Sandbox sandbox = sandboxes.get(partner.clientId());
    var anyone = new NewAthlete(null, null, null, null, null, AthleteState.LINKED, null);
    assertThatThrownBy(() -> IntStream.range(0, 10_000).forEach(i -> sandbox.addAthlete(anyone)))
        .hasMessageContaining("out of memory");
    String code = partner.newCode();

    for (Reply refused :
        List.of(
            partner.control("POST", "/users", "{}"),
            partner.complete(code, "{}"),
            partner.control("POST", "/faults", "{'status':500,'body':'" + "x".repeat(1_000) + "'}"),
            partner.control("PATCH", "", " ".repeat(100_000)),
            mock.control("POST", "/partners", "{}"))) {
      assertThat(refused.problem(409)).contains("out of memory", "-Xmx");
    }
    assertThat(new Browser(mock, code).register().expect(409).page().text()).contains("memory");
    partner.activate("u1").expect(200);
    partner.remove("u1").expect(200);
    partner.complete(code, "{'userId':'u1'}").expect(200);
    partner.control("POST", "/reset", "").expect(204);
    partner.control("POST", "/users", "{}").expect(201);
  }

  @Test
  void historyThatGrowsWithoutEndIsRefusedWithAStatusThatTredictHas() {
    TestPartner partner =
        mock.partner(
            "{'users':[{'userId':'u1','state':'linked'}],'assumptions':{'repeatActivationBills':true}}");
    Sandbox sandbox = sandboxes.get(partner.clientId());
    assertThatThrownBy(
            () -> IntStream.range(0, 100_000).forEach(i -> sandbox.calls().activate("u1")))
        .hasMessageContaining("out of memory");

    assertThat(partner.activate("u1").expect(500).reason()).contains("out of memory");
  }

  @Test
  void delayIsSkippedIfItsCallHasNoRoom() {
    TestPartner partner = mock.partner("{'users':" + nCopies(1_900, "{}") + "}");
    partner.fault("{'delay':'5m'}");

    assertThat(partner.eventList().expect(200).reason()).contains("the delay was skipped", "-Xmx");
  }

  @Test
  void everyByteComesBack() {
    TestPartner partner = mock.partner("{'users':[{'userId':'u1','password':'long-enough'}]}");
    for (String end : List.of("POST /reset", "DELETE ")) {
      partner.control("PATCH", "", "{'name':'" + "n".repeat(200) + "'}").expect(200);
      partner.fault("{'delay':'1ms','times':1}");
      partner.fault("{'status':500,'body':'" + "x".repeat(50_000) + "','userId':'nobody'}");
      partner.fault(
          "{'operation':'remove-user','status':504,'when':'late','lateBy':'1m','times':2}");
      new Browser(mock, partner.newCode()).register().expect(303);
      partner.remove("u1").expect(504);
      partner.advance("1m");
      partner.remove("u1").expect(504);
      mock.control("POST", "/partners", "{'clientId':'%s'}".formatted(partner.clientId()))
          .problem(409);
      mock.control("POST", "/partners", "{'users':" + nCopies(5_000, "{}") + "}").problem(409);
      partner.control(end.split(" ", -1)[0], end.split(" ", -1)[1], "").expect(204);
    }

    // All that may be kept fits again, and leaves the last eighth whole to what may be forgotten.
    assertThat(roomBesideAllThatMayBeKept(budget))
        .isEqualTo(roomBesideAllThatMayBeKept(new Budget(BUDGET)));
  }

  @Test
  void faultThatIsUsedUpAndALateEffectThatHasLandedGiveTheirRoomBack() {
    TestPartner partner = mock.partner();
    long before = roomToKeep();

    partner.fault("{'operation':'remove-user','status':504,'when':'late','lateBy':'1m','times':1}");
    partner.remove("u").expect(504);
    assertThat(roomToKeep()).isLessThan(before);
    partner.advance("1m");

    assertThat(roomToKeep()).isEqualTo(before);
  }

  @Test
  void storeThatIsOverTheBudgetOpensWholeAndLaterForgetsOnDiskToo(@TempDir Path data)
      throws IOException {
    try (SqliteStore store = SqliteStore.open(data).store()) {
      var roomy = new Sandboxes(InstantSource.system(), store);
      roomy.create(new NewPartner(Partner.withDefaults("a"), 1L, null, true, List.of()));
      handshakes(roomy, "a", 1_000);
    }

    SqliteStore.Opened opened = SqliteStore.open(data);
    List<Handshake> kept;
    try (SqliteStore store = opened.store()) {
      var tight = new Sandboxes(InstantSource.system(), store, new Budget(10_000));
      tight.start(opened.sandboxes(), List.of());
      tight.makeRoom();
      assertThat(tight.get("a").usableHandshakes()).hasSize(1_000);
      handshakes(tight, "a", 500);
      kept = tight.get("a").usableHandshakes();
    }

    opened = SqliteStore.open(data);
    opened.store().close();
    assertThat(kept).hasSizeBetween(900, 1_000).isEqualTo(opened.sandboxes().get(0).handshakes());
  }

  private long roomToKeep() {
    try (Budget.Share share = sandboxes.borrowMemory()) {
      assertThatThrownBy(() -> IntStream.range(0, BUDGET).forEach(i -> share.take(100)))
          .hasMessageContaining("out of memory");
      return share.held();
    }
  }

  /** How many small values a list takes before it has to forget one. */
  private int roomBesideAllThatMayBeKept(Budget budget) {
    Budget.Share share = budget.share(this);
    share.take(BUDGET / 8 * 7);
    Recent<Integer, Integer> list = share.newList();
    int count = 0;
    while (list.values().size() == count) {
      list.put(count++, 0);
      budget.makeRoom();
    }
    return count - 1;
  }

  /** As the server makes them, without the time that HTTP takes. */
  private static List<String> handshakes(Sandboxes sandboxes, String clientId, int count) {
    List<String> codes = new ArrayList<>();
    while (codes.size() < count) {
      codes.add(sandboxes.get(clientId).calls().initHandshake().registerCode());
      sandboxes.makeRoom();
    }
    return codes;
  }
}

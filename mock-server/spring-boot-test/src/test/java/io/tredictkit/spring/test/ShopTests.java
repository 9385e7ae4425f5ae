package io.tredictkit.spring.test;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import org.springframework.beans.factory.annotation.Autowired;

/** What the tests of an application with links share. */
abstract class ShopTests {
  static final String ATHLETE = "k4TbW9sQe";

  @Autowired MockPartner partner;
  @Autowired TredictLinks links;
  @Autowired TredictWorker worker;

  /** Always with the same athlete, so that whatever an earlier test has left gets in the way. */
  void annConnects() {
    partner.addUser(user -> user.userId(ATHLETE).state(UserState.REGISTERED));
    links.complete("ann", partner.link(links.begin("ann"), ATHLETE));
  }

  LinkStatus annsStatus() {
    return links.find("ann").orElseThrow().status();
  }
}

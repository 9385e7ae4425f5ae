package io.tredictkit.mock.launch;

import io.tredictkit.mock.control.ControlEntrance;
import io.tredictkit.mock.control.LandingPage;
import io.tredictkit.mock.dashboard.DashboardData;
import io.tredictkit.mock.dashboard.DashboardFiles;
import io.tredictkit.mock.form.FormEntrance;
import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.partnerapi.PartnerEntrance;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.FrontDoor;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Every part of the server, by hand. An application context would slow each start. */
final class Wiring {
  private Wiring() {}

  static FrontDoor frontDoor(Sandboxes sandboxes, Access access, Delays delays) {
    JsonAnswers json = new JsonAnswers();
    List<Entrance> entrances = new ArrayList<>();
    KnownPaths knownPaths =
        new KnownPaths(() -> entrances.stream().flatMap(e -> e.paths().stream()).toList());
    Collections.addAll(
        entrances,
        new Assets(),
        new DashboardFiles(),
        new DashboardData(sandboxes, access, json),
        new LandingPage(),
        new ControlEntrance(sandboxes, access, json, knownPaths),
        new FormEntrance(sandboxes),
        new PartnerEntrance(sandboxes, delays, json, knownPaths));
    return new FrontDoor(entrances);
  }
}

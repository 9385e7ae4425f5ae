package io.tredictkit.mock.dashboard;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the dashboard needs beyond the control API. It is no API: only that page may rely on it. */
@RestController
public record DashboardData(Sandboxes sandboxes) {
  /** The page asks for this every second. */
  public static final String OVERVIEW = DashboardFiles.HOME + "overview";

  @GetMapping(OVERVIEW)
  Overview overview(
      @RequestParam(defaultValue = "") String partner,
      @RequestParam(defaultValue = "") String search,
      @RequestParam(defaultValue = "") String state,
      @RequestParam(defaultValue = "") String page) {
    int number = page.matches("[0-9]{1,9}") ? Integer.parseInt(page) : 0;
    return Overview.of(sandboxes, partner, new AthletePage.Filter(search.strip(), state, number));
  }

  /** Unlike the partner's own call, this uses up no fault and no part of the rate limit. */
  @PostMapping(DashboardFiles.HOME + "handshake")
  Map<String, String> handshake(@RequestParam(defaultValue = "") String partner) {
    return Map.of("registerCode", sandboxes.get(partner).calls().initHandshake().registerCode());
  }

  /** To hang up is not enough, since the whole file may have been sent already. */
  @PostMapping(DashboardFiles.HOME + "cancel-import")
  Map<String, Boolean> cancelImport(@RequestParam(defaultValue = "") String partner) {
    return Map.of("cancelled", sandboxes.get(partner).cancelImports());
  }

  @PostMapping(DashboardFiles.HOME + "month")
  ClockReading month(@RequestParam(defaultValue = "") String partner) {
    return sandboxes.get(partner).changeClock(new ClockMove.ToNextMonth(), null);
  }
}

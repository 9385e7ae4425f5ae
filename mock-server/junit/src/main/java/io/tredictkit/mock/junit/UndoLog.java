package io.tredictkit.mock.junit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Remembers which faults were armed and which settings changed, to take that back. */
final class UndoLog {
  private final Control control;
  private final String path;
  private final Json before;
  private final List<String> faultIds = new ArrayList<>();
  private final Set<String> settings = new HashSet<>();

  UndoLog(Control control, String path, Json before) {
    this.control = control;
    this.path = path;
    this.before = before;
  }

  synchronized void armed(String faultId) {
    faultIds.add(faultId);
  }

  synchronized void changed(Json patch) {
    settings.addAll(patch.fields().keySet());
  }

  synchronized void undo() {
    faultIds.forEach(id -> control.deleteIfThere(path + "/faults/" + id));
    faultIds.clear();
    if (!settings.isEmpty()) {
      // A landing URL cannot be taken away, so a partner who had none gets the default's address.
      Json patch = new Json().put("landingUrl", control.baseUrl() + "/_mock/landing");
      patch.fields().putAll(before.fields());
      patch.fields().keySet().retainAll(settings);
      control.send("PATCH", path, patch);
      settings.clear();
    }
  }
}

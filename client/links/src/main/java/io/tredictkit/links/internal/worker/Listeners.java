package io.tredictkit.links.internal.worker;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import io.tredictkit.links.internal.host.ListenerGroup;
import io.tredictkit.links.internal.model.Ids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The application's listeners, each under a name that is the same on every server. */
public final class Listeners {
  private final List<LinkListener> added;

  public Listeners(List<LinkListener> first) {
    added = new CopyOnWriteArrayList<>(first);
  }

  public void add(LinkListener listener) {
    added.add(listener);
  }

  boolean areReady() {
    return added.stream()
        .allMatch(each -> !(each instanceof ListenerGroup group) || group.isReady());
  }

  Map<String, LinkListener> of(LinkEvent event) {
    Map<String, LinkListener> named = new LinkedHashMap<>();
    for (LinkListener listener : added) {
      if (listener instanceof ListenerGroup group) {
        group
            .membersFor(event)
            .forEach(
                (name, member) -> {
                  if (!added.contains(member)) {
                    put(named, name, member);
                  }
                });
      } else {
        put(named, ListenerGroup.nameOf(listener), listener);
      }
    }
    return named;
  }

  private static void put(Map<String, LinkListener> named, String name, LinkListener listener) {
    String key = Ids.hash(name).substring(0, 12);
    while (named.containsKey(key)) {
      key += "+";
    }
    named.put(key, listener);
  }
}

package io.tredictkit.links.internal.host;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import java.util.Map;

/** A listener that stands for several, so that each is called and retried by itself. */
public interface ListenerGroup extends LinkListener {
  /** What follows the class in the name of a lambda differs from one start to the next. */
  static String nameOf(Object listener) {
    return listener.getClass().getName().replaceFirst("\\$\\$.*", "");
  }

  /** Whether the members are all there. Events wait until then. */
  boolean isReady();

  /** Returns those who want the event, in order, by names that are the same on every server. */
  Map<String, LinkListener> membersFor(LinkEvent event);

  @Override
  default void on(LinkEvent event) {
    membersFor(event).values().forEach(member -> member.on(event));
  }
}

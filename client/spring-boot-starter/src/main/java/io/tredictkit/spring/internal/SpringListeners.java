package io.tredictkit.spring.internal;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import io.tredictkit.links.internal.host.ListenerGroup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalApplicationListener;

/**
 * The application's event listeners and {@link LinkListener} beans, one by one. Spring's own
 * publishing would stop at the first that throws, and skip those that wait for a transaction.
 */
record SpringListeners(AbstractApplicationContext context) implements ListenerGroup {
  @Override
  public boolean isReady() {
    return context.isRunning();
  }

  @Override
  public Map<String, LinkListener> membersFor(LinkEvent event) {
    Map<String, LinkListener> members = new LinkedHashMap<>();
    ApplicationEvent wrapped = new PayloadApplicationEvent<>(context, event);
    for (ApplicationContext each = context;
        each instanceof AbstractApplicationContext publisher;
        each = each.getParent()) {
      for (ApplicationListener<ApplicationEvent> listener : new Finder(publisher).of(wrapped)) {
        add(members, listener, unused -> tell(listener, wrapped));
      }
    }
    context
        .getBeanProvider(LinkListener.class)
        .orderedStream()
        .forEach(bean -> add(members, bean, bean));
    return members;
  }

  private static void add(Map<String, LinkListener> members, Object owner, LinkListener listener) {
    String name =
        owner instanceof SmartApplicationListener method && !method.getListenerId().isEmpty()
            ? method.getListenerId()
            : ListenerGroup.nameOf(owner);
    while (members.putIfAbsent(name, listener) != null) {
      name += "+";
    }
  }

  /** An event comes after its commit, so a listener that waits for that need wait no longer. */
  private static void tell(ApplicationListener<ApplicationEvent> listener, ApplicationEvent event) {
    if (SpringTransactions.PRESENT
        && listener instanceof TransactionalApplicationListener<ApplicationEvent> waiting) {
      if (waiting.getTransactionPhase() != TransactionPhase.AFTER_ROLLBACK) {
        waiting.processEvent(event);
      }
    } else {
      listener.onApplicationEvent(event);
    }
  }

  /** Picks and orders the listeners of an event, as Spring does. */
  private static final class Finder extends SimpleApplicationEventMulticaster {
    Finder(AbstractApplicationContext context) {
      super(context.getBeanFactory());
      List.copyOf(context.getApplicationListeners()).forEach(this::addApplicationListener);
      for (String name : context.getBeanNamesForType(ApplicationListener.class, true, false)) {
        addApplicationListenerBean(name);
      }
    }

    @SuppressWarnings("unchecked") // Each accepts this event.
    List<ApplicationListener<ApplicationEvent>> of(ApplicationEvent event) {
      return getApplicationListeners(event, ResolvableType.forInstance(event)).stream()
          .map(listener -> (ApplicationListener<ApplicationEvent>) listener)
          .toList();
    }
  }
}

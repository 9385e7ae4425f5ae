package io.tredictkit.spring.test.internal;

import static java.util.Objects.requireNonNull;
import static org.springframework.test.util.ReflectionTestUtils.getField;

import io.tredictkit.client.TredictClient;
import io.tredictkit.client.internal.calls.Calls;
import io.tredictkit.mock.junit.MockPartner;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** A context's clients. Each must talk to the mock, and forgets its calls between tests. */
final class ClientBeans implements BeanPostProcessor, ApplicationReset.Part {
  private final MockPartner partner;
  private final List<Calls> clients = new CopyOnWriteArrayList<>();

  private ClientBeans(MockPartner partner) {
    this.partner = partner;
  }

  static void register(ConfigurableListableBeanFactory beans, MockPartner partner) {
    ClientBeans clients = new ClientBeans(partner);
    beans.addBeanPostProcessor(clients);
    beans.registerSingleton("tredictMockClients", clients);
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof TredictClient client) {
      if (!client.baseUrl().equals(partner.baseUrl().resolve("/"))) {
        throw new IllegalStateException(
            ("The TredictClient \"" + name + "\" would call " + client.baseUrl())
                + " and not the mock. Build it from the properties tredict.base-url,"
                + " tredict.client-id and tredict.client-secret.");
      }
      // By reflection, so that the client's API has no method that is only for tests.
      clients.add((Calls) requireNonNull(getField(client, "calls")));
    }
    return bean;
  }

  @Override
  public void reset() {
    clients.forEach(Calls::forget);
  }
}

package io.tredictkit.spring.test.internal;

import io.tredictkit.links.TredictLinks;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.spring.test.TredictWorker;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A context's links. Their tables are checked before any other bean can write to them. */
final class LinksBeans implements BeanPostProcessor, ApplicationReset.Part {
  private final ListableBeanFactory beans;
  private final Partner mock;
  private final List<LinksUnderTest> created = new CopyOnWriteArrayList<>();

  private LinksBeans(ListableBeanFactory beans, Partner mock) {
    this.beans = beans;
    this.mock = mock;
  }

  static TredictWorker register(ConfigurableListableBeanFactory beans, MockPartner partner) {
    LinksBeans links =
        new LinksBeans(beans, new Partner(partner.clientId(), partner.baseUrl().toString()));
    beans.addBeanPostProcessor(links);
    beans.registerSingleton("tredictMockLinks", links);
    return links::finish;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof TredictLinks links) {
      created.add(LinksUnderTest.takeOver(name, links, mock));
    }
    return bean;
  }

  @Override
  public void reset() {
    all().forEach(LinksUnderTest::reset);
  }

  private void finish() {
    if (all().isEmpty()) {
      throw new IllegalStateException(
          "There is no worker, since the application has no TredictLinks bean."
              + " Set tredict.links.enabled=true.");
    }
    if (Libraries.TRANSACTIONS && TransactionSynchronizationManager.isActualTransactionActive()) {
      throw new IllegalStateException(
          "The worker sees only what is committed, and this thread has a transaction. Remove"
              + " @Transactional from the test, or first call TestTransaction.flagForCommit() and"
              + " TestTransaction.end().");
    }
    created.forEach(LinksUnderTest::finish);
  }

  private List<LinksUnderTest> all() {
    // A lazy bean that is created during a test would empty the tables in the middle of it.
    var unused = beans.getBeansOfType(TredictLinks.class, false, true);
    return created;
  }
}

package io.tredictkit.spring.internal;

import io.tredictkit.links.TredictLinks;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.support.AbstractApplicationContext;

/** Connects every {@link TredictLinks} bean to Spring, also one of the application's own. */
record LinksPostProcessor(AbstractApplicationContext context) implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof TredictLinks links) {
      links.addListener(new SpringListeners(context));
    } else if (SpringTransactions.PRESENT) {
      TransactionEnds.watch(bean);
    }
    return bean;
  }
}

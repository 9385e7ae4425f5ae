package io.tredictkit.spring.test;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import java.util.function.Consumer;
import org.springframework.test.context.event.annotation.BeforeTestMethod;

/** A listener bean whose reaction each test sets. */
class Listening implements LinkListener {
  private Consumer<LinkEvent> reaction = event -> {};

  void with(Consumer<LinkEvent> reaction) {
    this.reaction = reaction;
  }

  @BeforeTestMethod
  void doNothing() {
    reaction = event -> {};
  }

  @Override
  public void on(LinkEvent event) {
    reaction.accept(event);
  }
}

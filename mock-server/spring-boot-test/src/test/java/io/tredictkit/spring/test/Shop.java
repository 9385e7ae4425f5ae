package io.tredictkit.spring.test;

import io.tredictkit.links.Completion;
import io.tredictkit.links.TredictLinks;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The application under test. Its only customer is Ann. */
@SpringBootConfiguration
@EnableAutoConfiguration
@RestController
class Shop {
  private final ObjectProvider<TredictLinks> links;

  Shop(ObjectProvider<TredictLinks> links) {
    this.links = links;
  }

  @GetMapping({"/landing", "/tredict/back"})
  String landing(@RequestParam MultiValueMap<String, String> query) {
    Completion outcome = links.getObject().complete("ann", query);
    return outcome.getClass().getSimpleName();
  }
}

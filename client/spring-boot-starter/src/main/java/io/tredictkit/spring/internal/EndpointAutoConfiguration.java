package io.tredictkit.spring.internal;

import io.tredictkit.links.TredictLinks;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;

/** The Actuator endpoint, also for links that the application builds itself. */
@AutoConfiguration(after = TredictAutoConfiguration.class)
@ConditionalOnClass(name = "org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint")
@ConditionalOnSingleCandidate(TredictLinks.class)
class EndpointAutoConfiguration {
  @Bean
  TredictEndpoint tredictActuatorEndpoint(TredictLinks links) {
    return new TredictEndpoint(links);
  }
}

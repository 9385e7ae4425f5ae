package io.tredictkit.spring.test;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.spring.test.internal.SharedPartner;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs a {@code @SpringBootTest} against the mock. The test can autowire the {@link MockPartner}
 * and a {@link TredictWorker}.
 *
 * <p>The mock's address and credentials replace the application's {@code tredict.*} properties. The
 * starter's client and links get the mock's clock, and the background worker is off. Each test
 * starts with a reset partner and <b>empty link tables</b>. Tables that are in use elsewhere stop
 * the context from starting, and keep their rows.
 *
 * <p>All such tests share one partner, so JUnit runs them one at a time.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(SharedPartner.class)
@ResourceLock("io.tredictkit.spring.test.AutoConfigureTredictMock")
public @interface AutoConfigureTredictMock {
  /**
   * The path of your landing page, without the context path. It starts with a slash.
   *
   * @return where the mock sends athletes after the form
   */
  String landingPath() default "/landing";
}

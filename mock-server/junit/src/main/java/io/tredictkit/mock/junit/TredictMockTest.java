package io.tredictkit.mock.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives each test a {@link MockPartner} of its own, on one mock that the whole JVM shares.
 *
 * <p>Declare it as a parameter of the test, or of its {@code @BeforeEach} and {@code @AfterEach}
 * methods, which all get the same one. It is deleted afterwards. Tests can run in parallel and in
 * {@code @Nested} classes. A failure shows the partner's requests and findings.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(FreshPartners.class)
public @interface TredictMockTest {}

/**
 * Spring Boot tests against the mock. Start with {@link
 * io.tredictkit.spring.test.AutoConfigureTredictMock}.
 */
@NullMarked
package io.tredictkit.spring.test;

import org.jspecify.annotations.NullMarked;

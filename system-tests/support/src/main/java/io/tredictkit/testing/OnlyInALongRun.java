package io.tredictkit.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** For tests that would make mvn verify too slow. CI runs them. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(
    named = "long",
    matches = "true",
    disabledReason = "skipped, because it is slow; -Dlong runs it")
public @interface OnlyInALongRun {}

package io.tredictkit.spring.internal;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The properties of the links.
 *
 * @param enabled Whether there is a TredictLinks bean. It needs a DataSource.
 * @param createSchema Whether to create missing tables, and migrate older ones, at the start.
 * @param settleTime How long Tredict may take to carry out a request and list it. If it is too
 *     short, an athlete can be activated twice. A plain number means seconds.
 * @param reviewInterval How often all links are compared with the event list. A plain number means
 *     seconds.
 * @param endEarly How much before its date a link may end, if that saves a bill. A plain number
 *     means hours.
 * @param keepHistory How long an entry of a customer's history is kept. A plain number means days.
 * @param worker Whether this server offers to run the worker. Turn it off in tests that call
 *     sync().
 */
@ConfigurationProperties("tredict.links")
record LinksProperties(
    @DefaultValue("false") boolean enabled,
    @DefaultValue("false") boolean createSchema,
    @DefaultValue("2m") @DurationUnit(ChronoUnit.SECONDS) Duration settleTime,
    @DefaultValue("1h") @DurationUnit(ChronoUnit.SECONDS) Duration reviewInterval,
    @DefaultValue("0") @DurationUnit(ChronoUnit.HOURS) Duration endEarly,
    @DefaultValue("365d") @DurationUnit(ChronoUnit.DAYS) Duration keepHistory,
    @DefaultValue("true") boolean worker) {}

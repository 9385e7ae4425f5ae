package io.tredictkit.check;

import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.report.ReportFiles;
import io.tredictkit.check.internal.run.Check;
import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Progress;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockPartner;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * The scenarios of {@code mock-server/check}, as JUnit tests. Each setting means what the flag of
 * its name does.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; backend(MockPartner partner) {
 *   return BackendCheck.of(partner)
 *       .connect("http://localhost:3000/connect")
 *       .landingUrl(URI.create("http://localhost:3000/landing"))
 *       .run();
 * }
 * </pre>
 */
public final class BackendCheck {
  private final MockPartner partner;
  private final Map<Setting, String> given = new EnumMap<>(Setting.class);
  private @Nullable Path config;

  private BackendCheck(MockPartner partner) {
    this.partner = partner;
  }

  /**
   * Begins a check of the backend that has this partner's address and credentials. The partner's
   * clock must run on the real time. Its settings are put back afterwards, and its athletes stay.
   */
  public static BackendCheck of(MockPartner partner) {
    return new BackendCheck(requireNonNull(partner, "partner is null"));
  }

  /** Sets the request that leads a customer to Tredict's form, as {@code [METHOD] URL}. */
  public BackendCheck connect(String request) {
    return set(Setting.CONNECT, request);
  }

  /** Sets where Tredict sends the customer back. */
  public BackendCheck landingUrl(URI landingUrl) {
    return set(Setting.LANDING_URL, landingUrl);
  }

  /** Sets the request that cancels at once. Without one, those scenarios are skipped. */
  public BackendCheck cancel(String request) {
    return set(Setting.CANCEL, request);
  }

  /**
   * Sets each customer's first request, as {@code [METHOD] URL [form body]}. In it, <code>
   * {customer}</code> becomes a fresh name.
   */
  public BackendCheck signIn(String request) {
    return set(Setting.SIGN_IN, request);
  }

  /** Sets the request with which a customer who has cancelled pays again. */
  public BackendCheck subscribe(String request) {
    return set(Setting.SUBSCRIBE, request);
  }

  /** Sets the request that deletes the customer. Without one, those stories are left untried. */
  public BackendCheck deleteCustomer(String request) {
    return set(Setting.DELETE_CUSTOMER, request);
  }

  /** Sets the request that restarts the backend. Without one, those stories are left untried. */
  public BackendCheck restart(String request) {
    return set(Setting.RESTART, request);
  }

  /** Uses this Chrome, Chromium or Edge, whether the pages need scripts or not. */
  public BackendCheck browser(Path program) {
    return set(Setting.BROWSER, program);
  }

  /**
   * Takes all that is not set here from a config file, such as steps for a site with forms. What
   * that says about the mock is not used.
   */
  public BackendCheck config(Path file) {
    config = requireNonNull(file, "file is null");
    return this;
  }

  /** Sets how long the backend may take for what must happen, instead of 10 seconds. */
  public BackendCheck patience(Duration patience) {
    return set(Setting.PATIENCE, patience);
  }

  /** Sets how long it may take after a fault, instead of 150 seconds. */
  public BackendCheck recovery(Duration recovery) {
    return set(Setting.RECOVERY, recovery);
  }

  /** Sets how long to watch for what must not happen, instead of 3 seconds. */
  public BackendCheck quietPeriod(Duration quietPeriod) {
    return set(Setting.QUIET_PERIOD, quietPeriod);
  }

  /** Runs only the scenarios with these names. */
  public BackendCheck only(String... scenarios) {
    return set(Setting.ONLY, String.join(",", scenarios));
  }

  /** Skips the scenarios with these names. */
  public BackendCheck skip(String... scenarios) {
    return set(Setting.SKIP, String.join(",", scenarios));
  }

  /** Plays only this story, as a report has given it. */
  public BackendCheck story(String acts) {
    return set(Setting.STORY, acts);
  }

  /** Decides which longer stories are made up, instead of 1. */
  public BackendCheck seed(long seed) {
    return set(Setting.SEED, seed);
  }

  /** Sets how long to go on starting longer stories, instead of 2 seconds. */
  public BackendCheck budget(Duration budget) {
    return set(Setting.BUDGET, budget);
  }

  /** Lets late effects and the event list lag by 110 seconds instead of 5. */
  public BackendCheck harsh() {
    return set(Setting.HARSH, true);
  }

  /** Also writes the report with the timelines to this file. */
  public BackendCheck html(Path file) {
    return set(Setting.HTML, file);
  }

  /**
   * Plays all scenarios now, since they wait side by side, and returns a test with each one's
   * result. One that has timed out fails, and one that was skipped is aborted.
   *
   * @throws IllegalStateException with the cause, if a setting is wrong or the check cannot run
   */
  public Stream<DynamicTest> run() {
    try {
      Choices choices = new Choices();
      given.forEach(choices::set);
      if (config != null) {
        choices.readConfig(config.toString());
      }
      Settings settings = Settings.of(choices);
      ReportFiles reports = new ReportFiles(settings.reports());
      Results results = new Check(settings, Progress.NONE).run(partner);
      reports.write(results);
      if (results.stopped().isPresent()) {
        throw results.stopped().get();
      }
      return results.scenarios().stream()
          .map(result -> DynamicTest.dynamicTest(result.name(), () -> judge(result)));
    } catch (CannotRun e) {
      throw new IllegalStateException("The backend check cannot run: " + e.forReports(), e);
    }
  }

  private static void judge(Result result) {
    if (result.outcome().isBad()) {
      throw new AssertionFailedError(
          result.name() + " " + result.outcome() + ": " + result.message());
    }
    if (result.outcome() == Outcome.SKIPPED) {
      throw new TestAbortedException(result.summary());
    }
  }

  private BackendCheck set(Setting setting, Object value) {
    given.put(setting, requireNonNull(value, setting.flag() + " is null").toString());
    return this;
  }
}

package io.tredictkit.check.internal.settings;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Story;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that the user has asked for, checked.
 *
 * @param notes one for each setting that another has overridden
 */
public record Settings(
    Backend backend,
    Mock mock,
    Waits waits,
    Selection selection,
    Map<Setting, Path> reports,
    List<String> notes) {

  /** Any steps but {@code connect} may be empty. */
  public record Backend(
      List<Step> signIn,
      List<Step> connect,
      List<Step> cancel,
      List<Step> subscribe,
      List<Step> deleteCustomer,
      List<Step> restart,
      Optional<Path> browser,
      URI landingUrl,
      List<URI> otherOrigins) {

    public Stream<Step> steps() {
      return Stream.of(signIn, connect, cancel, subscribe, deleteCustomer, restart)
          .flatMap(List::stream);
    }
  }

  /** Where the backend expects Tredict. */
  public sealed interface Mock {
    record Own(InetSocketAddress address, String clientId, String clientSecret) implements Mock {}

    record Running(URI url, Optional<String> token, String clientId) implements Mock {}
  }

  public record Waits(Duration patience, Duration recovery, Duration quietPeriod) {}

  /** An empty {@code only} stands for all. A {@code story} takes the place of all. */
  public record Selection(
      Set<String> only,
      Set<String> skip,
      Optional<Story> story,
      long seed,
      Duration budget,
      boolean harsh) {}

  public static Settings of(Choices choices) {
    Duration shortest = Duration.ofMillis(100);
    Map<Setting, Path> reports = new EnumMap<>(Setting.class);
    for (Setting report : List.of(Setting.JSON, Setting.JUNIT_XML, Setting.HTML)) {
      choices.get(report).ifPresent(given -> reports.put(report, given.file()));
    }
    Selection selection =
        new Selection(
            names(choices, Setting.ONLY),
            names(choices, Setting.SKIP),
            choices.get(Setting.STORY).map(given -> Story.parse(given.text())),
            choices.get(Setting.SEED).map(Given::number).orElse(1L),
            duration(choices, Setting.BUDGET, Duration.ZERO, 2),
            choices.get(Setting.HARSH).map(Given::isOn).orElse(false));
    return new Settings(
        backend(choices),
        mock(choices),
        new Waits(
            duration(choices, Setting.PATIENCE, shortest, 10),
            duration(choices, Setting.RECOVERY, shortest, 150),
            duration(choices, Setting.QUIET_PERIOD, Duration.ZERO, 3)),
        selection,
        reports,
        UnusedSettings.check(choices, selection));
  }

  private static Backend backend(Choices choices) {
    if (choices.steps(Setting.CONNECT).isEmpty()) {
      throw missing(Setting.CONNECT);
    }
    return new Backend(
        choices.steps(Setting.SIGN_IN),
        choices.steps(Setting.CONNECT),
        choices.steps(Setting.CANCEL),
        choices.steps(Setting.SUBSCRIBE),
        choices.steps(Setting.DELETE_CUSTOMER),
        choices.steps(Setting.RESTART),
        choices.get(Setting.BROWSER).map(Given::file),
        choices.get(Setting.LANDING_URL).orElseThrow(() -> missing(Setting.LANDING_URL)).url(),
        choices.get(Setting.OTHER_ORIGINS).map(Given::urls).orElse(List.of()));
  }

  @SuppressWarnings("AddressSelection") // The mock listens on one address.
  private static Mock mock(Choices choices) {
    String clientId = choices.get(Setting.CLIENT_ID).map(Given::text).orElse("demo");
    Optional<Given> running = choices.get(Setting.MOCK);
    Optional<String> token = choices.get(Setting.CONTROL_TOKEN).map(Given::text);
    if (running.isPresent()) {
      return new Mock.Running(running.get().url(), token, clientId);
    }
    Optional<Given> host = choices.get(Setting.HOST);
    var address =
        new InetSocketAddress(
            host.map(given -> given.text().strip()).orElse("127.0.0.1"),
            choices.get(Setting.PORT).map(Given::port).orElse(8480));
    if (address.isUnresolved()) {
      throw host.orElseThrow().mistake("must be an address of this machine, such as 0.0.0.0");
    }
    String secret = choices.get(Setting.CLIENT_SECRET).map(Given::text).orElse("demo-secret");
    return new Mock.Own(address, clientId, secret);
  }

  private static Duration duration(
      Choices choices, Setting setting, Duration shortest, int usualSeconds) {
    return choices
        .get(setting)
        .map(given -> given.duration(shortest))
        .orElse(Duration.ofSeconds(usualSeconds));
  }

  private static Set<String> names(Choices choices, Setting setting) {
    return choices.get(setting).stream()
        .flatMap(given -> given.words().stream().map(word -> name(word, given)))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static String name(String word, Given given) {
    String name = word.toLowerCase(Locale.ROOT).replace('_', '-');
    if (!Scenario.NAMES.contains(name)) {
      throw given.mistake("has \"" + word + "\", which is no scenario; see --list");
    }
    return name;
  }

  private static CannotRun missing(Setting setting) {
    return new CannotRun(
        "%s is missing; give that flag, or \"%s\" in a config file"
            .formatted(setting.flag(), setting.key()));
  }
}

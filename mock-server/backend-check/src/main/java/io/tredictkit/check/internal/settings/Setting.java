package io.tredictkit.check.internal.settings;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Each is a flag, such as {@code --landing-url}, and a key in the config file. */
public enum Setting {
  CONNECT("'[METHOD] URL'", "Leads a customer to Tredict's form. Required."),
  LANDING_URL("URL", "Where Tredict sends the customer back. Required."),
  CANCEL("'[METHOD] URL'", "Cancels the customer's connection at once."),
  SIGN_IN("'[METHOD] URL [BODY]'", "Runs first for each customer. {customer} is a fresh name."),
  SUBSCRIBE("'[METHOD] URL [BODY]'", "Lets a customer who has cancelled pay again."),
  DELETE_CUSTOMER("'[METHOD] URL [BODY]'", "Deletes the customer's account with you."),
  RESTART("'[METHOD] URL'", "Restarts the backend. A config file can name a program."),
  BROWSER("FILE", "Use this Chrome, Chromium or Edge, whether the pages need scripts or not."),
  OTHER_ORIGINS("URLS", "More hosts of the backend that the browser may reach."),
  PORT("PORT", "Where the backend expects Tredict. Default: 8480."),
  HOST("ADDRESS", "Where the mock listens. Default: 127.0.0.1."),
  CLIENT_ID("ID", "What the backend sends. Default: demo."),
  CLIENT_SECRET("SECRET", "Default: demo-secret."),
  MOCK("URL", "Use this running mock and its partner --client-id. Not with --port or --host."),
  CONTROL_TOKEN("TOKEN", "That mock's control token."),
  PATIENCE("DURATION", "How long the backend may take for what must happen. Default: 10s."),
  RECOVERY("DURATION", "The same after a fault. Default: 150s."),
  QUIET_PERIOD("DURATION", "How long to watch for what must not happen. Default: 3s."),
  ONLY("NAMES", "Run only these scenarios, separated by commas."),
  SKIP("NAMES", "Leave these scenarios out."),
  STORY("ACTS", "Play only this story, as a report has given it."),
  SEED("NUMBER", "Decides which longer stories are made up. Default: 1."),
  BUDGET("DURATION", "How long to go on starting longer stories. Default: 2s."),
  HARSH("", "Let late effects and the event list lag by 110s instead of 5s."),
  JSON("FILE", "Write a report as JSON."),
  JUNIT_XML("FILE", "Write a report as JUnit XML."),
  HTML("FILE", "Write a report as one page, with timelines.");

  private static final Pattern NEXT_WORD = Pattern.compile("_(.)");

  /** Empty for a switch. */
  public final String label;

  public final String description;

  Setting(String label, String description) {
    this.label = label;
    this.description = description;
  }

  public String flag() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String key() {
    return NEXT_WORD
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
  }

  /** Takes a key in any letter case, and also spelled as the flag is. */
  static Optional<Setting> ofKey(String key) {
    String letters = key.replaceAll("[-_ ]", "");
    return Stream.of(values()).filter(each -> each.key().equalsIgnoreCase(letters)).findFirst();
  }

  boolean takesSteps() {
    return Set.of(CONNECT, CANCEL, SIGN_IN, SUBSCRIBE, DELETE_CUSTOMER, RESTART).contains(this);
  }

  public boolean takesList() {
    return this == ONLY || this == SKIP || this == OTHER_ORIGINS;
  }
}

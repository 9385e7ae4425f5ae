package io.tredictkit.check;

import static io.tredictkit.check.BackendSource.QUEUE;
import static io.tredictkit.check.BackendSource.REQUEST;

/** Ordinary mistakes for which the check has no scenario, each planted in a correct backend. */
@SuppressWarnings("ImmutableEnumChecker") // A source is a class and a text.
enum UnlistedMistake {
  TAKES_A_MAINTENANCE_PAGE_FOR_AN_ACTIVATION(
      "connect,finish+page-200",
      REQUEST,
      "} else if (answer.isWebPage()) {",
      "} else if (answer.isWebPage() && answer.status() != 200) {"),
  KEEPS_ONE_CODE_FOR_EACH_CUSTOMER(
      "connect,connect,finish-first",
      REQUEST,
      "customer.openCodes.add(",
      "customer.openCodes.clear(); customer.openCodes.add("),
  IGNORES_A_CANCELLATION_WHILE_THE_ACTIVATION_IS_PENDING(
      "connect,finish+failing,now:cancel",
      QUEUE,
      "customer.pays = false;",
      "customer.pays = false; if (customer.link == null || customer.link.status() == ACTIVE)"),
  KEEPS_ITS_RETRIES_IN_MEMORY(
      "connect,finish+failing,now:restart",
      QUEUE,
      "jobs = database.jobs;",
      "jobs = java.util.concurrent.ConcurrentHashMap.newKeySet();"),
  NEVER_RETRIES_A_REMOVAL_AND_SAYS_CANCELLED(
      "connect,finish,cancel+503",
      QUEUE,
      "tredict::remove);",
      "tredict::remove); jobs.remove(link);"),
  FORGETS_THE_FIRST_OF_TWO_ATHLETES(
      "connect,finish,connect,finish",
      QUEUE,
      "giveUpAthlete(customer);\n      customer.link = link;",
      "customer.link = link;"),
  LETS_A_CUSTOMER_REMOVE_THE_ATHLETE_OF_ANOTHER(
      "connect,finish,b:connect,b:steal,b:cancel",
      REQUEST,
      "if (link.owner != null)",
      "if (false)");

  final BackendSource source;

  /** The shortest that shows it. */
  final String story;

  UnlistedMistake(String story, BackendSource correct, String old, String replacement) {
    this.story = story;
    source = correct.replace(old, replacement);
  }
}

package io.tredictkit.cli.output;

import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import java.util.List;

/** The kinds of difference, with their names in CSV and JSON, and what to do about each. */
public enum Difference {
  ACTIVE_NOT_PAYING(
      "activeNotPaying",
      "To remove: active, and not paying",
      "Remove each of these athletes before their next bill. Its date is an estimate."),
  TOO_NEW(
      "tooNew",
      "To keep: too new to judge",
      "The file may be older than their activation. Do nothing: the next export decides."),
  PERHAPS_PAYING(
      "perhapsPaying",
      "To keep: perhaps paying",
      "An id in the file looks like theirs, garbled. Correct it, and run this again."),
  PAYING_NOT_ACTIVE(
      "payingNotActive",
      "To help: paying, and not active",
      "These customers pay, and their id gives them no access."),
  LINKED_ONLY(
      "linkedOnly",
      "To look up: only linked",
      "They finished Tredict's form, and were never activated. If one is a customer, ask them to connect again."),
  SUSPECT_BILLS(
      "suspectBills",
      "To query: suspect bills",
      "These do not fit monthly billing. Ask Tredict about them.");

  final String key;
  final String title;
  final String advice;

  Difference(String key, String title, String advice) {
    this.key = key;
    this.title = title;
    this.advice = advice;
  }

  public static boolean isKey(String text) {
    for (Difference kind : values()) {
      if (kind.key.equalsIgnoreCase(text)) {
        return true;
      }
    }
    return false;
  }

  List<String> userIds(Reconciliation result) {
    return switch (this) {
      case ACTIVE_NOT_PAYING -> result.activeNotPaying();
      case TOO_NEW -> result.tooNew();
      case PERHAPS_PAYING -> result.perhapsPaying();
      case PAYING_NOT_ACTIVE -> result.payingNotActive();
      case LINKED_ONLY -> result.linkedOnly();
      case SUSPECT_BILLS ->
          result.suspectBills().stream().map(SuspectBill::userId).distinct().toList();
    };
  }
}

package io.tredictkit.cli;

import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import java.util.List;

/** The four kinds of difference, with their names in CSV and JSON. */
enum Difference {
  ACTIVE_NOT_PAYING(
      "activeNotPaying",
      "Active, and not paying",
      "Tredict bills you for these athletes, and they are not in the file."),
  PAYING_NOT_ACTIVE(
      "payingNotActive",
      "Paying, and not active",
      "These athletes are in the file, and have no access through you."),
  LINKED_ONLY(
      "linkedOnly",
      "Only linked",
      "These athletes finished Tredict's form, were never activated, and are not in the file."),
  SUSPECT_BILLS(
      "suspectBills", "Suspect bills", "These do not fit monthly billing. Ask Tredict about them.");

  final String key;
  final String title;
  final String advice;

  Difference(String key, String title, String advice) {
    this.key = key;
    this.title = title;
    this.advice = advice;
  }

  static boolean isKey(String text) {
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
      case PAYING_NOT_ACTIVE -> result.payingNotActive();
      case LINKED_ONLY -> result.linkedOnly();
      case SUSPECT_BILLS ->
          result.suspectBills().stream().map(SuspectBill::userId).distinct().toList();
    };
  }
}

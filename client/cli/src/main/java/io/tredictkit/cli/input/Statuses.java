package io.tredictkit.cli.input;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words that billing systems have for a subscription. Each text is in lower case. */
final class Statuses {
  private static final Pattern COLUMN =
      Pattern.compile(
          ".*status.*|(is[ _-]?)?(active|aktiv|paying|paid|bezahlt|cancell?ed|gekündigt)\\??");
  private static final Pattern PAYING =
      Pattern.compile(
          "(wc-)?(active|aktiv|paid|paying|bezahlt|trial(l?ing)?|in_trial|pending-cancel|non_renewing)");
  private static final Pattern ENDED =
      Pattern.compile(
          "(wc-)?(cancell?ed|(incomplete_)?expired|inactive|ended|terminated|churned|refunded"
              + "|gek.{1,2}ndigt|storniert|abgelaufen|inaktiv|beendet)");
  private static final Pattern IN_BETWEEN =
      Pattern.compile(
          "(wc-)?(on-hold|paused|pausiert|pending|past_due|unpaid|incomplete|suspended)");

  private Statuses() {}

  static String of(String cell) {
    String status = Cells.bare(cell).toLowerCase(Locale.ROOT);
    return status.endsWith(".") ? status.substring(0, status.length() - 1) : status;
  }

  static boolean namesAColumn(String heading) {
    return COLUMN.matcher(heading).matches();
  }

  static boolean isPaying(String status) {
    return PAYING.matcher(status).matches();
  }

  static boolean hasEnded(String status) {
    return ENDED.matcher(status).matches();
  }

  static boolean isFamiliar(String status) {
    return isPaying(status) || hasEnded(status) || IN_BETWEEN.matcher(status).matches();
  }
}

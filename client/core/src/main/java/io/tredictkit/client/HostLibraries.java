package io.tredictkit.client;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the client can work with the libraries that the application has. A build tool
 * may have picked other versions than ours, and the JVM would report that only on first use.
 */
final class HostLibraries {
  private static boolean checked;

  /** Kept, because the JVM names the cause only the first time. */
  private static @Nullable String error;

  private HostLibraries() {}

  static synchronized boolean work() {
    if (!checked) {
      try {
        checked = DryRun.run();
      } catch (LinkageError missing) {
        checked = true;
        error =
            String.valueOf(
                missing instanceof ExceptionInInitializerError ? missing.getCause() : missing);
      }
    }
    return error == null;
  }

  static synchronized void requireWorking() {
    if (!work()) {
      throw new IllegalStateException(
          "The Tredict client cannot work with this application's libraries. "
              + cure(String.valueOf(error).toLowerCase(Locale.ROOT))
              + (" The JVM says: " + error));
    }
  }

  private static String cure(String error) {
    // A missing method is reported with its return and parameter types, which are not at fault.
    String owner = error.replaceFirst("'\\S+ (\\S+)\\(.*", "$1");
    if (owner.contains("gson")) {
      return "Gson is missing or too old: use com.google.code.gson:gson 2.9 or newer. With Spring"
          + " Boot's parent, set the property gson.version.";
    }
    if (owner.contains("okio")) {
      return "Okio is missing or too old for OkHttp: depend on com.squareup.okio:okio-jvm 3.18.1"
          + " or newer, and on no older okio.";
    }
    if (owner.contains("okhttp")) {
      return "OkHttp is missing, too old or there in two versions: keep either"
          + " com.squareup.okhttp3:okhttp-jvm 5 or com.squareup.okhttp3:okhttp 4.12, and exclude the"
          + " other.";
    }
    if (owner.contains("kotlin")) {
      return "Kotlin's standard library is missing or too old for OkHttp: use"
          + " org.jetbrains.kotlin:kotlin-stdlib 1.9 or newer. With Spring Boot's parent, set the"
          + " property kotlin.version to 1.9.25.";
    }
    return "Compare your versions of OkHttp, Okio, Kotlin and Gson with those in the client's POM.";
  }
}

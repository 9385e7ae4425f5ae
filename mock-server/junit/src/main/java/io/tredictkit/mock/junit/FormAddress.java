package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.URLDecoder;
import java.util.regex.Pattern;

/** Reads the address that a backend sends its customer to, as strictly as the form would. */
final class FormAddress {
  /** The host and a prefix are left open, since a browser may know the mock by another name. */
  private static final Pattern PATH = Pattern.compile("(/[^/]+)*/(registrieren|register)/?");

  private static final String PARAMETER = "registerCode=";

  private FormAddress() {}

  static String registerCode(URI form) {
    requireNonNull(form, "formUri is null");
    if (!form.isOpaque()
        && form.getRawQuery() != null
        && PATH.matcher(form.getRawPath()).matches()) {
      for (String pair : form.getRawQuery().split("&", -1)) {
        if (pair.startsWith(PARAMETER) && !pair.equals(PARAMETER)) {
          return URLDecoder.decode(pair.substring(PARAMETER.length()), UTF_8);
        }
      }
    }
    throw new IllegalArgumentException(
        form + " is not the registration form, which is at /registrieren/?registerCode=...");
  }
}

package io.tredictkit.mock.launch.settings;

import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.web.Access;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;

/** All that the user has asked for, checked. */
public record Settings(
    Address address,
    @Nullable SslBundle tls,
    Access access,
    List<ConfiguredPartner> partners,
    boolean hasDefaultPartner,
    @Nullable Path dataDir,
    boolean quiet) {

  public static Settings of(Flags flags) {
    Address address = Address.of(flags);
    Path config = flags.config;
    Path dataDir = flags.dataDir;
    for (String flag : List.of("--client-id", "--client-secret", "--landing-url")) {
      if (config != null && flags.value(flag) != null) {
        throw flags.mistake(
            flag,
            "is for the default partner, which %s replaces; put the value into the file"
                .formatted(flags.source("--config")));
      }
    }
    return new Settings(
        address,
        Pem.bundle(flags),
        access(flags, address),
        config == null ? List.of(DemoPartner.of(flags)) : ConfigFile.read(config, dataDir != null),
        config == null,
        dataDir,
        flags.quiet);
  }

  private static Access access(Flags flags, Address address) {
    String token = flags.controlToken;
    if (flags.openControl) {
      if (token != null) {
        throw flags.mistake(
            "--open-control",
            "and " + flags.source("--control-token") + " exclude each other; give one of them");
      }
      return new Access.Open();
    }
    if (token != null) {
      if (!token.matches("[!-~]{1,1000}")) {
        throw flags.mistake(
            "--control-token", "must be 1 to 1,000 printable ASCII characters, with no spaces");
      }
      return new Access.Token(token, false);
    }
    if (address.ip().isLoopbackAddress()) {
      return new Access.Local();
    }
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    return new Access.Token(HexFormat.of().formatHex(random), true);
  }
}

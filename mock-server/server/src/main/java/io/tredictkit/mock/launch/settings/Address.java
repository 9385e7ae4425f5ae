package io.tredictkit.mock.launch.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** Where the mock listens. {@code host} is the address as the user wrote it. */
public record Address(String host, InetAddress ip, int port) {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern HOST =
      Pattern.compile("[A-Za-z0-9._-]+|[0-9A-Fa-f:.]*::?[0-9A-Fa-f:.]*");

  @SuppressWarnings("AddressSelection") // A literal has one address.
  public static Address loopback(int port) {
    return new Address(LOOPBACK, new InetSocketAddress(LOOPBACK, port).getAddress(), port);
  }

  @SuppressWarnings("AddressSelection") // The mock listens on one address.
  public static Address of(Flags flags) {
    String port = flags.port.strip();
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65_535) {
      throw flags.mistake("--port", "must be a number from 0 to 65535, not \"" + port + "\"");
    }
    String typed = flags.host.strip();
    String host = typed.replaceFirst("^\\[(.*)]$", "$1");
    try {
      if (!HOST.matcher(host).matches()) {
        throw new UnknownHostException(host);
      }
      return new Address(host, InetAddress.getByName(host), Integer.parseInt(port));
    } catch (UnknownHostException e) {
      throw flags.mistake(
          "--host",
          "must be an address of this machine, such as 127.0.0.1 or 0.0.0.0, not \""
              + typed
              + "\"");
    }
  }

  /** This address or, if it stands for all of them, one that a client can connect to. */
  public Address reachable() {
    return ip.isAnyLocalAddress() ? loopback(port) : this;
  }

  public Address onPort(int other) {
    return new Address(host, ip, other);
  }

  /** As in a URL. */
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}

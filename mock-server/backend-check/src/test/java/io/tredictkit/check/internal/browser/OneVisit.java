package io.tredictkit.check.internal.browser;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A program that opens one address, prints what came of it, and waits to be ended. */
final class OneVisit {
  private OneVisit() {}

  /** Takes the address, and maybe a browser's program. */
  public static void main(String[] arguments) throws IOException {
    URI url = URI.create(arguments[0]);
    Site site = Sites.at(url, stop -> System.out.println(stop.getMessage()));
    var browsers =
        new Browsers(site, Sites.PATIENCE, Stream.of(arguments).skip(1).map(Path::of).findFirst());
    System.out.println(browsers.open("ann").open(url).join().errorStatus());
    System.in.transferTo(OutputStream.nullOutputStream());
  }
}

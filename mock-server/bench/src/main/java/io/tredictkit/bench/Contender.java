package io.tredictkit.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A server and the way to start it. The peers have a static stub, and all that slows them is off.
 */
enum Contender {
  JAR("This mock, `java -jar`"),
  SCRIPT("This mock, `mock-server/run`"),
  ARCHIVE("This mock, the archive's `tredict-mock`"),
  STORED("This mock, `java -jar` with `--data-dir`"),
  WIREMOCK("WireMock 3.13.2"),
  MOCKSERVER("MockServer 9.4.0");

  private static final String WIREMOCK_STUB =
      """
      {"request": {"method": "GET", "url": "%s"},
       "response": {"status": 200, "headers": {"Content-Type": "application/json"}, "body": "%s"}}"""
          .formatted(Http.HANDSHAKE, quotedBody());

  private static final String MOCKSERVER_STUB =
      """
      [{"httpRequest": {"method": "GET", "path": "%s"},
        "httpResponse": {"statusCode": 200, "headers": {"Content-Type": ["application/json"]},
                         "body": "%s"}}]"""
          .formatted(Http.HANDSHAKE, quotedBody());

  final String label;

  Contender(String label) {
    this.label = label;
  }

  boolean isOurs() {
    return this == JAR || this == SCRIPT || this == ARCHIVE || this == STORED;
  }

  /** Writes what the server reads into {@code folder}, in which it will run. */
  List<String> command(int port, Path folder) throws IOException {
    List<String> jar = java(Checkout.MOCK_JAR);
    String ours = "--quiet --port " + port;
    return switch (this) {
      case JAR -> with(jar, ours);
      case SCRIPT -> with(List.of(Checkout.MOCK_SCRIPT.toString()), ours);
      case ARCHIVE -> with(List.of(Checkout.ARCHIVE_SCRIPT.toString()), ours);
      case STORED -> with(jar, ours + " --data-dir data");
      case WIREMOCK -> wireMock(port, folder);
      case MOCKSERVER -> mockServer(port, folder);
    };
  }

  private static List<String> wireMock(int port, Path folder) throws IOException {
    Path mappings = Files.createDirectory(folder.resolve("mappings"));
    Files.writeString(mappings.resolve("stub.json"), WIREMOCK_STUB);
    return with(
        java(Checkout.WIREMOCK_JAR),
        "--bind-address 127.0.0.1 --port "
            + port
            + " --disable-banner --disable-request-logging --disable-gzip --disable-http2-plain"
            + " --disable-response-templating --disable-extensions-scanning"
            + " --use-chunked-encoding never --no-request-journal");
  }

  private static List<String> mockServer(int port, Path folder) throws IOException {
    Files.writeString(folder.resolve("stub.json"), MOCKSERVER_STUB);
    // With logging off, it is faster with this maxLogEntries than with 0 or its default.
    Files.writeString(
        folder.resolve("mockserver.properties"),
        """
        mockserver.initializationJsonPath=stub.json
        mockserver.localBoundIP=127.0.0.1
        mockserver.logLevel=OFF
        mockserver.disableLogging=true
        mockserver.disableSystemOut=true
        mockserver.maxLogEntries=1000
        mockserver.mcpEnabled=false
        mockserver.dashboardAnalyticsEnabled=false
        mockserver.attemptToProxyIfNoMatchingExpectation=false
        """);
    return with(java(Checkout.MOCKSERVER_JAR), "run -p " + port);
  }

  private static List<String> java(Path jar) {
    return List.of(Checkout.tool("java"), "-jar", jar.toString());
  }

  private static List<String> with(List<String> command, String arguments) {
    return Stream.concat(command.stream(), Stream.of(arguments.split(" "))).toList();
  }

  private static String quotedBody() {
    return Http.STUB_BODY.replace("\"", "\\\"");
  }
}

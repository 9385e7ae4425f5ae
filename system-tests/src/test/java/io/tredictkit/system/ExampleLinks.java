package io.tredictkit.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;

/**
 * One process with the Node or PHP example's links, at its default settings and the mock's time.
 */
final class ExampleLinks implements AutoCloseable {
  private static final Path DRIVERS = Kit.ROOT.resolve("system-tests/src/test/resources/examples");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final MockPartner partner;
  private final Program program;

  /** The database is what TREDICT_DATABASE takes. */
  ExampleLinks(String language, String database, MockPartner partner) throws Exception {
    this.partner = partner;
    Path driver = DRIVERS.resolve(language.equals("node") ? "driver.mjs" : "driver.php");
    var process = new ProcessBuilder(language, driver.toString());
    process.environment().keySet().removeIf(name -> name.startsWith("TREDICT_"));
    process.environment().putAll(ExampleSite.settings(partner));
    process.environment().put("TREDICT_DATABASE", database);
    program = new Program(process);
  }

  /** Returns the call's result, or an object with the message under "thrown". */
  JsonNode call(String call, String... arguments) throws IOException {
    start(call, arguments);
    return result();
  }

  void start(String call, String... arguments) throws IOException {
    long now = partner.clock().millis();
    program.type(JSON.writeValueAsString(Map.of("now", now, "call", call, "args", arguments)));
  }

  JsonNode result() throws IOException {
    return JSON.readTree(program.readLine());
  }

  URI begin(String customer) throws IOException {
    JsonNode form = call("begin", customer);
    return URI.create(form.isTextual() ? form.asText() : form.toString());
  }

  String complete(String customer, URI landing) throws IOException {
    return call("complete", customer, landing.getRawQuery()).asText();
  }

  /** Takes the customer through the form, and returns the callback's outcome. */
  String connect(String customer, String athlete) throws IOException {
    return complete(customer, partner.link(begin(customer), athlete));
  }

  /** The status and the problem, such as "activating unclear". */
  String state(String customer) throws IOException {
    JsonNode link = call("find", customer);
    return (link.path("status").asText("none") + " " + link.path("problem").asText("")).strip();
  }

  @Override
  public void close() throws IOException {
    program.kill();
    program.close();
  }
}

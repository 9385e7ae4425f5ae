package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client's template builds only the kinds of request that the partner spec has today. */
@OnlyInALongRun
class ClientTemplateIT {
  private static final Map<String, String> OPERATIONS =
      Map.of(
          "withBody", "requestBody: {content: {application/json: {schema: {type: string}}}}",
          "withForm",
              "requestBody: {content: {application/x-www-form-urlencoded: {schema: {properties: {a: {type: string}}}}}}",
          "withHeader", "parameters: [{name: X-Key, in: header, schema: {type: string}}]",
          "withCookie", "parameters: [{name: key, in: cookie, schema: {type: string}}]",
          "withQuery", "parameters: [{name: key, in: query, schema: {type: string}}]");

  @Test
  void operationThatWouldLoseAPartOfItsRequestFailsTheCompile(@TempDir Path temp) throws Exception {
    var spec = new StringBuilder("openapi: 3.0.3\ninfo: {title: t, version: '1'}\npaths:\n");
    OPERATIONS.forEach(
        (name, part) ->
            spec.append(
                "  /%1$s: {post: {operationId: %1$s, %2$s, responses: {'200': {description: d}}}}\n"
                    .formatted(name, part)));
    Files.writeString(temp.resolve("spec.yaml"), spec);
    Kit.copyProgram("openapi-generator-cli.jar", temp);
    String templates = Kit.ROOT.resolve("client/core/src/main/templates").toString();
    var generate = Kit.java("-jar", "openapi-generator-cli.jar", "generate", "-t", templates);
    generate
        .command()
        .addAll(
            List.of(
                "-g java -i spec.yaml -o out --global-property apis,apiTests=false"
                    .split(" ", -1)));
    Ending generated = Program.run(generate.directory(temp.toFile()));
    assertThat(generated.exitCode()).as(generated.errors()).isZero();
    String api =
        temp.resolve("out/src/main/java/org/openapitools/client/api/DefaultApi.java").toString();

    assertThatThrownBy(() -> Kit.javac(List.of("-proc:none", "-cp", Kit.CLASS_PATH, api)))
        .hasMessageContainingAll(
            "api_mustache_would_drop_the_body_of_withBody",
            "api_mustache_would_drop_the_body_of_withForm",
            "api_mustache_would_drop_a_header_of_withHeader",
            "api_mustache_would_drop_a_cookie_of_withCookie",
            "4 errors")
        .hasMessageNotContaining("withQuery");
  }
}

package io.tredictkit.contracts;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Paths;
import io.tredictkit.contracts.Contract.Request;
import io.tredictkit.testing.Kit;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Where a call stands in the partner spec. Tredict does not document how its form is posted, only
 * where the browser goes next. So a post to the form is judged by its redirect, as the callback.
 */
final class PartnerSpec {
  static final List<Contract> CONTRACTS = Contracts.of(Kit.ROOT);
  static final Operations OPERATIONS = Operations.of(Kit.PARTNER_SPEC);

  private static final Spec SPEC = new Spec(OPERATIONS.api(), Spec.UNDESCRIBED_BODY);

  private static final String LANDING = "/landing";
  private static final Operations CALLBACK =
      new Operations(
          new OpenAPI()
              .paths(
                  new Paths()
                      .addPathItem(LANDING, OPERATIONS.callbacks().findFirst().orElseThrow())));
  private static final Spec CALLBACK_SPEC = new Spec(CALLBACK.api());

  private PartnerSpec() {}

  static String pair(Request request, Answer answer) {
    return leadsToCallback(request, answer)
        ? CALLBACK.pair("GET", LANDING, answer.status())
        : OPERATIONS.pair(request.method(), request.urlPath(), answer.status());
  }

  static List<String> violations(Request request, Answer answer) {
    if (leadsToCallback(request, answer)) {
      URI landing = URI.create(answer.headers().get("Location"));
      var query = UriComponentsBuilder.fromUri(landing).build().getQueryParams().toSingleValueMap();
      return CALLBACK_SPEC.violations(new Request("GET", LANDING, query, Map.of(), null));
    }
    return Stream.concat(
            SPEC.violations(request).stream(),
            SPEC.violations(request.method(), request.urlPath(), answer).stream())
        .toList();
  }

  private static boolean leadsToCallback(Request request, Answer answer) {
    return request.method().equals("POST")
        && answer.headers().containsKey("Location")
        && OPERATIONS.find("GET", request.urlPath()).map(form -> form.getCallbacks()).isPresent();
  }
}

package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlInputTest extends HttpTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'landingURL':'x'}                           | landingURL is not a field here
          {'clock':{'freeze':true}}                    | clock.freeze is not a field here
          {'users':[{},{'mail':{'a':1}}]}              | users[1].mail is not a field here
          {'name':'a','name':'b'}                      | name is given twice
          {'rateLimit':{'per':'1s','per':'2s'}}        | rateLimit.per is given twice
          {'name':null}                                | name must not be null
          {'users':[null]}                             | users[0] must not be null
          {'name':42}                                  | name must be text
          {'name':'\\ud800'}                           | name must be text
          {'name':' '}                                 | name must be 1 to 200
          {'seed':'1'}                                 | seed must be a whole number
          {'seed':99999999999999999999}                | seed is too large
          {'clock':'now'}                              | clock must be an object
          {'clock':{'frozen':'true'}}                  | clock.frozen must be true or false
          {'clock':{'now':'1999-01-01'}}               | clock.now must give a time in the years
          {'users':{}}                                 | users must be a list
          {'clientId':'a:b'}                           | clientId must be
          {'clientId':'.a'}                            | clientId must be
          {'clientSecret':''}                          | clientSecret must be
          {'landingUrl':'/relative'}                   | landingUrl must be
          {'landingUrl':'javascript:alert(1)'}         | landingUrl must be
          {'landingUrl':'http:///path'}                | landingUrl must be
          {'landingUrl':'http://shop:99999/'}          | landingUrl must be
          {'landingUrl':'http://a/\\r\\nX: y'}         | landingUrl is not a valid URL
          {'rateLimit':{'requests':0}}                 | rateLimit.requests must be at least 1
          {'rateLimit':{'requests':1.5}}               | rateLimit.requests must be a whole number
          {'rateLimit':{'per':'0s'}}                   | rateLimit.per must be from
          {'rateLimit':{'per':'PT9999999999999999S'}}  | rateLimit.per must be from
          {'rateLimit':{'per':'P1M'}}                  | rateLimit.per must not have months
          {'users':[{'state':'deleted'}]}              | users[0].state must be one of
          {'users':[{'email':'nope'}]}                 | users[0].email must be
          {'users':[{'password':''}]}                  | users[0].password must be
          {'users':[{'firstName':''}]}                 | users[0].firstName must be
          {'users':[{'since':'2099-01-01'}]}           | users[0].since must not be later
          {'users':[{'userId':'a'},{'userId':'a'}]}    | users[1].userId a is taken
          {'clientSecret':hunter2}                     | the body is not valid JSON at line 1
          {'name':'a'                                  | the body is not valid JSON
          [{}]                                         | the body must be one JSON object
          {'rateLimit':[1]}                            | rateLimit must be an object
          null                                         | the body must be one JSON object
          {} {}                                        | the body must be one JSON object
          """)
  void badPartnerIsRefusedWithTheFieldAndNotCreated(String body, String detail) {
    int before = mock.get("/_mock/partners").json().required("partners").size();

    assertThat(mock.control("POST", "/partners", body).problem(400))
        .startsWith(detail)
        .doesNotContain("hunter2");
    assertThat(mock.get("/_mock/partners").json().required("partners")).hasSize(before);
  }

  @ParameterizedTest
  @CsvSource({"clientId,'',64", "clientSecret,'',200", "name,'',200", "landingUrl,http://a/,2000"})
  void textIsAcceptedUpToItsLimit(String field, String start, int limit) {
    String longest = start + "x".repeat(limit - start.length());

    mock.control("POST", "/partners", "{'%s':'%s'}".formatted(field, longest)).expect(201);
    assertThat(
            mock.control("POST", "/partners", "{'%s':'%sx'}".formatted(field, longest))
                .problem(400))
        .startsWith(field);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {Browser.URL_ENCODED, "text/plain;charset=nonsense", "multipart/form-data", "???"})
  void bodyIsJsonWhateverItsContentType(String type) {
    assertThat(
            mock.send("POST", "/_mock/partners", "{\"name\":\"ö&a=b\"}", "Content-Type", type)
                .field("name"))
        .isEqualTo("ö&a=b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void byteOrderMarkAndCrlfAreFine(Charset charset) {
    var body = BodyPublishers.ofString("\ufeff{\r\n\"name\": \"Zoë\"\r\n}\r\n", charset);

    assertThat(mock.send(mock.request("/_mock/partners").POST(body)).field("name"))
        .isEqualTo("Zoë");
  }

  @Test
  void bodyIsReadWhenJavasClientOffersAnUpgradeToHttp2() {
    var request =
        mock.request("/_mock/partners")
            .version(HttpClient.Version.HTTP_2)
            .POST(BodyPublishers.ofString("{\"name\":\"h2c\"}"));

    assertThat(mock.send(request).expect(201).field("name")).isEqualTo("h2c");
  }

  @Test
  void bodyMayHave16MiBWhetherOrNotItsLengthIsAnnounced() {
    String largest = " ".repeat(16 * 1024 * 1024);
    byte[] larger = (largest + " ").getBytes(UTF_8);
    var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(larger));

    mock.control("POST", "/partners", largest).expect(201);
    assertThat(mock.control("POST", "/partners", largest + " ").problem(413)).contains("16 MiB");
    mock.send(mock.request("/_mock/partners").POST(chunked)).problem(413);
  }

  @Test
  void bodyThatEndsEarlyCreatesNothing() throws IOException {
    int before = mock.get("/_mock/partners").json().required("partners").size();

    assertThat(mock.raw("POST /_mock/partners HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9"))
        .startsWith("HTTP/1.1 400");
    assertThat(mock.get("/_mock/partners").json().required("partners")).hasSize(before);
  }

  @Test
  void headAndOptionsAreAnsweredWithoutABody() {
    assertThat(mock.send("HEAD", "/_mock/health", "").expect(200).text()).isEmpty();
    partner.control("HEAD", "/reset", "").expect(405);
    assertThat(partner.control("OPTIONS", "", "").expect(200).header("Allow"))
        .isEqualTo("DELETE, GET, PATCH");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/_mock/x;%zz", "/%5Fmock/partners", "/%72egister", "/x/../_mock/health"})
  void pathCountsAsItWasSent(String path) throws IOException {
    assertThat(mock.raw("GET " + path + " HTTP/1.1\r\nHost: localhost")).startsWith("HTTP/1.1 404");
  }

  @Test
  void unknownPathsAndMethodsAreProblemsToo() {
    mock.get("/_mock/nothing").problem(404);
    mock.get("/_mock/partners/nobody/clock").problem(404);
    partner.control("DELETE", ";x", "").problem(404);
    Reply trace = mock.send("TRACE", "/_mock/partners", "");

    trace.problem(405);
    assertThat(trace.header("Allow")).isEqualTo("GET, POST");
    partner.eventList().expect(200);
  }
}

package io.tredictkit.mock.partnerapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.PlainAnswer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.channels.Channels;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** What a caller will get. Until it is sent, a fault can still replace it or hold it back. */
sealed interface Answer {
  /** Absent if nothing is sent. */
  default @Nullable Integer status() {
    return HttpServletResponse.SC_OK;
  }

  /** Why this is not a success. */
  default @Nullable String reason() {
    return null;
  }

  void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
      throws IOException;

  /** A success for which the spec promises no body. */
  record Done() implements Answer {
    @Override
    public void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
        throws IOException {
      PlainAnswer.write(response);
    }
  }

  /** A success with a body, which is expanded only while it is written. */
  record Json(Object body) implements Answer {
    @Override
    public void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
        throws IOException {
      json.send(response, body);
    }
  }

  /** One of the checks said no. */
  record Refused(HttpRefusal refusal) implements Answer {
    static Refused of(Refusal refusal) {
      // Tredict has no 409.
      return new Refused(
          refusal.kind() == Refusal.Kind.OUT_OF_MEMORY
              ? new HttpRefusal(HttpStatus.INTERNAL_SERVER_ERROR, refusal.complaint())
              : HttpRefusal.of(refusal));
    }

    @Override
    public Integer status() {
      return refusal.status().value();
    }

    @Override
    public String reason() {
      return refusal.reason();
    }

    @Override
    public void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
        throws IOException {
      response.setStatus(status());
      refusal.headers().forEach(response::setHeader);
      PlainAnswer.write(response);
    }
  }

  /** What a fault says to answer. */
  record Scripted(Effect.Status script, String reason) implements Answer {
    @Override
    public Integer status() {
      return script.status();
    }

    @Override
    public void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
        throws IOException {
      response.setStatus(script.status());
      if (script.retryAfter() != null) {
        response.setHeader(HttpHeaders.RETRY_AFTER, script.retryAfter());
      }
      if (script.status() == HttpServletResponse.SC_UNAUTHORIZED) {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, HttpRefusal.CHALLENGE);
      }
      String usualType = script.body() == null ? "text/plain" : "text/plain;charset=UTF-8";
      String body = requireNonNullElse(script.body(), PlainAnswer.phrase(script.status()));
      response.setContentType(requireNonNullElse(script.contentType(), usualType));
      // In pieces, since many slow callers may be reading one large body.
      // A channel passes on no flush, so a short body still states its length.
      try (Writer out =
          Channels.newWriter(Channels.newChannel(response.getOutputStream()), UTF_8)) {
        new StringReader(body).transferTo(out);
      }
    }
  }

  /** No answer at all. */
  record Dropped(String reason) implements Answer {
    @Override
    public @Nullable Integer status() {
      return null;
    }

    @Override
    public void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json) {
      Hangup.askFor(request);
    }
  }
}

package io.tredictkit.mock.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.tredictkit.mock.sandbox.Refusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Reads a document into a generated model so that no typo passes. A refusal names the field and
 * never quotes a value, which might be a secret.
 */
final class StrictReader {
  private final JsonMapper mapper =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .changeDefaultNullHandling(n -> JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL))
          .addModule(new SimpleModule().addDeserializer(String.class, new TextOnly()))
          .build();

  <T> T read(byte[] document, Class<T> type) {
    JsonParser parser = null;
    try {
      parser = mapper.createParser(document);
      if (parser.nextToken() == null) {
        return mapper.readValue("{}", type);
      }
      T value = parser.isExpectedStartObjectToken() ? mapper.readValue(parser, type) : null;
      if (value == null || parser.nextToken() != null) {
        throw Refusal.badInput("the body must be one JSON object");
      }
      return value;
    } catch (JacksonException e) {
      throw Refusal.badInput(explain(e, parser == null ? "" : path(parser.streamReadContext())));
    } finally {
      if (parser != null) {
        parser.close();
      }
    }
  }

  private static String explain(JacksonException e, String field) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      return field
          + " is not a field here; there are "
          + list(unknown.getKnownPropertyIds().stream());
    }
    if (e instanceof InvalidNullException) {
      return field + " must not be null; leave it out instead";
    }
    if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      return field + " must be " + describe(mismatch.getTargetType());
    }
    if (e instanceof ValueInstantiationException failed) {
      return field + " must be " + describe(failed.getType().getRawClass());
    }
    if (e instanceof InputCoercionException || e instanceof StreamConstraintsException) {
      return (field.isEmpty() ? "the body" : field) + " is too large";
    }
    if (String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")) {
      return field + " is given twice";
    }
    TokenStreamLocation at = e.getLocation();
    return "the body is not valid JSON"
        + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
        + (field.isEmpty() ? "" : ", near " + field);
  }

  static String describe(Class<?> type) {
    if (type.isEnum()) {
      return "one of " + list(Arrays.stream(type.getEnumConstants()));
    }
    if (type == String.class) {
      return "text in quotes, and valid Unicode";
    }
    if (type == Boolean.class) {
      return "true or false, without quotes";
    }
    if (type == Double.class) {
      return "a number, without quotes";
    }
    if (Number.class.isAssignableFrom(type)) {
      return "a whole number, without quotes";
    }
    return Collection.class.isAssignableFrom(type) ? "a list" : "an object";
  }

  private static String list(Stream<?> names) {
    return names.map(String::valueOf).sorted().collect(Collectors.joining(", "));
  }

  /** Where the parser stands, such as {@code users[2].email}. */
  private static String path(@Nullable TokenStreamContext context) {
    if (context == null) {
      return "";
    }
    String outer = path(context.getParent());
    if (context.inArray() && context.hasCurrentIndex()) {
      return outer + "[" + context.getCurrentIndex() + "]";
    }
    if (context.inObject() && context.currentName() != null) {
      return outer + (outer.isEmpty() ? "" : ".") + context.currentName();
    }
    return outer;
  }

  /** Jackson alone would take a number for text, and half of a surrogate pair for a character. */
  private static final class TextOnly extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) {
      if (parser.hasToken(JsonToken.VALUE_STRING)
          && UTF_8.newEncoder().canEncode(parser.getString())) {
        return parser.getString();
      }
      return context.reportInputMismatch(String.class, "expected text");
    }
  }
}

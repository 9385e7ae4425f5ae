package io.tredictkit.mock.control;

import static tools.jackson.databind.cfg.CoercionInputShape.EmptyString;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonFactoryBuilder;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/**
 * Reads a document into a generated model so that no typo passes. A refusal names the field and
 * never quotes a value, which might be a secret.
 */
public final class StrictReader {
  /** No valid document comes near this. */
  public static final int DEEPEST = 32;

  public static final int LARGEST = 16 * 1024 * 1024;

  private final String document;
  private final boolean typed;
  private final JsonMapper mapper;

  /**
   * @param document what messages call the whole, such as "the body"
   * @param typed false if every value comes as text, and its field decides what it is, as in YAML
   */
  public StrictReader(String document, boolean typed) {
    this.document = document;
    this.typed = typed;
    SimpleModule scalars = new SimpleModule().addDeserializer(String.class, new TextOnly());
    if (!typed) {
      scalars.addDeserializer(Boolean.class, new YesOrNoText());
    }
    // In YAML, a key with nothing under it is what remains when its lines are commented out.
    CoercionAction ifEmpty = typed ? CoercionAction.Fail : CoercionAction.AsEmpty;
    mapper =
        JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .configure(MapperFeature.ALLOW_COERCION_OF_SCALARS, !typed)
            .changeDefaultNullHandling(n -> JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL))
            .addModule(scalars)
            .withCoercionConfig(
                LogicalType.POJO,
                // PHP writes an empty object as [].
                type ->
                    type.setCoercion(EmptyString, ifEmpty)
                        .setCoercion(CoercionInputShape.EmptyArray, CoercionAction.AsEmpty))
            .withCoercionConfig(
                LogicalType.Collection, type -> type.setCoercion(EmptyString, ifEmpty))
            .build();
  }

  /** For parsers that give up on a longer text before it has filled the heap. */
  public static JsonFactoryBuilder parsers(int longestText) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(DEEPEST)
                .maxStringLength(longestText)
                .build());
  }

  /** After a refusal, the parser stands where the mistake is. */
  public <T> T read(JsonParser parser, Class<T> type) {
    return explaining(
        parser,
        0,
        () -> {
          if (parser.nextToken() == null) {
            return mapper.readValue("{}", type);
          }
          T value =
              startsAnObject(parser)
                  ? mapper.readValue(new CountingParser(parser), type)
                  : mapper.readValue("{}", type);
          requireEnd(parser);
          return value;
        });
  }

  /** Reads an object of any size, and hands over each of its values before it reads the next. */
  <T> void readEach(JsonParser parser, Class<T> type, BiConsumer<String, T> each) {
    ObjectReader values = mapper.readerFor(type);
    boolean unused =
        explaining(
            parser,
            1,
            () -> {
              if (parser.nextToken() == null) {
                throw Refusal.badInput(document + " is empty");
              }
              boolean hasKeys = startsAnObject(parser);
              while (hasKeys && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String key = parser.currentName();
                if (parser.nextToken() == JsonToken.VALUE_NULL) {
                  throw Refusal.badInput(key, "must be an object");
                }
                each.accept(key, values.readValue(parser));
              }
              requireEnd(parser);
              return true;
            });
  }

  /** Returns false for [], which is how PHP writes an empty object, and refuses all else. */
  private boolean startsAnObject(JsonParser parser) {
    if (parser.isExpectedStartObjectToken()) {
      return true;
    }
    if (parser.isExpectedStartArrayToken() && parser.nextToken() == JsonToken.END_ARRAY) {
      return false;
    }
    throw notOneObject();
  }

  private void requireEnd(JsonParser parser) {
    if (parser.nextToken() != null) {
      throw notOneObject();
    }
  }

  private Refusal notOneObject() {
    return Refusal.badInput(document + " must be one " + (typed ? "JSON " : "") + "object");
  }

  /** {@code outerLevels} lie above what the mapper is given to read. */
  private <T> T explaining(JsonParser parser, int outerLevels, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (JacksonException e) {
      if (e.getCause() instanceof Refusal || e.getCause() instanceof HttpRefusal) {
        throw (RuntimeException) e.getCause();
      }
      if (e instanceof JacksonIOException broken) {
        throw broken;
      }
      TokenStreamContext at = parser.streamReadContext();
      if (e instanceof MismatchedInputException mismatch && isObject(mismatch.getTargetType())) {
        // To see whether a list is empty, Jackson has stepped into it.
        while (at.getNestingDepth() > outerLevels + e.getPath().size()) {
          at = at.getParent();
        }
      }
      if (e instanceof InvalidNullException absent && parser.hasToken(JsonToken.END_OBJECT)) {
        throw Refusal.badInput(
            path(parser.streamReadContext()) + "." + absent.getPropertyName(), "is missing");
      }
      throw explain(e, path(at));
    }
  }

  private Refusal explain(JacksonException e, String field) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      return new Refusal(
          Refusal.Kind.UNKNOWN_FIELD,
          field,
          "is not a field here; there are " + list(unknown.getKnownPropertyIds().stream()));
    }
    if (e instanceof InvalidNullException) {
      return Refusal.badInput(field, "must not be null; leave it out instead");
    }
    if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      return Refusal.badInput(field, "must be " + describe(mismatch.getTargetType(), typed));
    }
    if (e instanceof ValueInstantiationException failed) {
      return Refusal.badInput(field, "must be " + describe(failed.getType().getRawClass(), typed));
    }
    if (e instanceof InputCoercionException || e instanceof StreamConstraintsException) {
      return field.isEmpty()
          ? Refusal.badInput(document + " is too large")
          : Refusal.badInput(field, "is too large");
    }
    // Jackson has no exception of its own for this.
    if (String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")) {
      return Refusal.badInput(field, "is given twice");
    }
    TokenStreamLocation at = e.getLocation();
    return Refusal.badInput(
        document
            + " is not valid JSON"
            + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
            + (field.isEmpty() ? "" : ", near " + field));
  }

  private static boolean isObject(@Nullable Class<?> type) {
    return type != null && describe(type, true).equals("an object");
  }

  static String describe(Class<?> type, boolean typed) {
    String bare = typed ? ", without quotes" : "";
    if (type.isEnum()) {
      return "one of " + list(Arrays.stream(type.getEnumConstants()));
    }
    if (type == String.class) {
      return "text in quotes, and valid Unicode";
    }
    if (type == Boolean.class) {
      return "true or false" + bare;
    }
    if (type == Double.class) {
      return "a number" + bare;
    }
    if (Number.class.isAssignableFrom(type)) {
      return "a whole number" + (typed ? ", without quotes or a decimal point" : "");
    }
    return Collection.class.isAssignableFrom(type) ? "a list" : "an object";
  }

  private static String list(Stream<?> names) {
    return names.map(String::valueOf).sorted().collect(Collectors.joining(", "));
  }

  /** Where the parser stands, such as {@code users[2].email}. */
  public static String path(@Nullable TokenStreamContext context) {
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
          && parser
              .getString()
              .codePoints()
              .noneMatch(c -> Character.getType(c) == Character.SURROGATE)) {
        return parser.getString();
      }
      return context.reportInputMismatch(String.class, "expected text");
    }
  }

  private static final class YesOrNoText extends ValueDeserializer<Boolean> {
    @Override
    public Boolean deserialize(JsonParser parser, DeserializationContext context) {
      return YesOrNo.read(parser.getString())
          .orElseGet(() -> context.reportInputMismatch(Boolean.class, "expected true or false"));
    }
  }
}

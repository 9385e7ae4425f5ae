package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.control.generated.FaultInputJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.budget.Budget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Reads request bodies strictly, and only as far as they fit the memory budget. */
final class ControlBodies extends AbstractHttpMessageConverter<Object> {
  /** So that a full mock can still be steered. */
  private static final int FREE_BYTES = 32 * 1024;

  private final StrictReader reader = new StrictReader("the body", true);
  private final JsonFactory parsers = StrictReader.parsers(64 * 1024).build();

  /** Only a scripted answer may be as long as the whole body. */
  private final JsonFactory faultParsers = StrictReader.parsers(StrictReader.LARGEST).build();

  private final Sandboxes sandboxes;

  ControlBodies(Sandboxes sandboxes) {
    super(MediaType.APPLICATION_JSON);
    this.sandboxes = sandboxes;
  }

  @Override
  protected boolean supports(Class<?> type) {
    return true;
  }

  @Override
  protected boolean canWrite(@Nullable MediaType type) {
    return false;
  }

  @Override
  protected void writeInternal(Object body, HttpOutputMessage answer) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected Object readInternal(Class<?> type, HttpInputMessage request) throws IOException {
    JsonFactory factory = type == FaultInputJson.class ? faultParsers : parsers;
    try (Budget.Share memory = sandboxes.borrowMemory();
        JsonParser parser =
            factory.createParser(
                ObjectReadContext.empty(),
                new BoundedBody(request.getBody(), StrictReader.LARGEST, new Borrower(memory)))) {
      return reader.read(parser, type);
    } catch (JacksonIOException e) {
      throw BoundedBody.unreadable(requireNonNull(e.getCause()));
    }
  }

  /** Takes from the budget what a body needs once it is parsed, or refuses it. */
  private final class Borrower implements Consumer<ByteBuffer> {
    private final Budget.Share memory;
    private long parsedBytes;

    Borrower(Budget.Share memory) {
      this.memory = memory;
    }

    @Override
    public void accept(ByteBuffer chunk) {
      while (chunk.hasRemaining()) {
        // The parser holds a text three times over, and each brace or bracket may become an object.
        byte next = chunk.get();
        parsedBytes += next == '{' || next == '[' ? 48 : 3;
      }
      if (parsedBytes > FREE_BYTES) {
        memory.take(parsedBytes - memory.held());
        sandboxes.makeRoom();
      }
    }
  }
}

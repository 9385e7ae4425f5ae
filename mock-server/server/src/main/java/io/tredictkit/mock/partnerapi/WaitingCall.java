package io.tredictkit.mock.partnerapi;

import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousByteChannel;
import java.nio.channels.ReadPendingException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call whose answer is held back. */
final class WaitingCall {
  private static final int MOST_READS = 8;

  final CompletableFuture<Boolean> due = new CompletableFuture<>();
  private final Supplier<Optional<AsynchronousByteChannel>> connection;
  private @Nullable AsynchronousByteChannel channel;
  private @Nullable Future<Integer> read;
  private boolean ended;

  WaitingCall(Supplier<Optional<AsynchronousByteChannel>> connection) {
    this.connection = connection;
  }

  /** Tomcat does not read from a waiting caller, so only a read of our own finds the end. */
  synchronized boolean hasHungUp() {
    if (ended) {
      return false;
    }
    if (channel == null) {
      channel = connection.get().orElse(null);
    }
    try {
      for (int i = 0; channel != null && i < MOST_READS && (read == null || read.isDone()); i++) {
        if (read != null && read.get() < 0) {
          return true;
        }
        read = channel.read(ByteBuffer.allocate(1024));
      }
      return channel == null;
    } catch (ExecutionException reset) {
      return true;
    } catch (ReadPendingException tomcatIsReading) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Ends the wait, and says whether the connection was read from and so cannot be used again. */
  synchronized boolean end() {
    ended = true;
    return read != null;
  }
}

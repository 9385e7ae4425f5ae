package io.tredictkit.cli.input;

import io.tredictkit.client.EventList;
import java.io.IOException;
import java.io.OutputStream;

/** Where the event list comes from. */
public interface Source extends AutoCloseable {
  /** Such as "Tredict at https://example.com". */
  String name();

  /** Whose list it is, for a report. */
  String clientId();

  EventList read();

  /** Writes the list's own bytes, once they have proved to be a list. */
  void export(OutputStream out) throws IOException;

  @Override
  default void close() {}
}

/** A client for the Tredict Partner API. */
@SuppressWarnings("module") // The links are built after this module.
module io.tredictkit.client {
  requires transitive okhttp3;
  requires com.google.gson;

  // OkHttp 4 is an automatic module, and does not ask for these itself.
  requires kotlin.stdlib;
  requires okio;

  // Annotations, which a program does not need.
  requires static com.fasterxml.jackson.annotation;
  requires static jakarta.annotation;
  requires static org.jspecify;

  exports io.tredictkit.client;
  exports io.tredictkit.client.internal.billing to
      io.tredictkit.links;
  exports io.tredictkit.client.internal.doubt to
      io.tredictkit.links;
  exports io.tredictkit.client.internal.http to
      io.tredictkit.links;

  // So that Jackson and Gson can write and read the values.
  opens io.tredictkit.client;
  opens io.tredictkit.client.internal.generated to
      com.google.gson;
  opens io.tredictkit.client.internal.json to
      com.google.gson;
}

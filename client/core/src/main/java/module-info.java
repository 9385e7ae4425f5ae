/** A client for the Tredict Partner API. */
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

  // So that Jackson and Gson can write and read the values.
  opens io.tredictkit.client;
  opens io.tredictkit.client.internal.generated to
      com.google.gson;
  opens io.tredictkit.client.internal.json to
      com.google.gson;
}

package io.tredictkit.client.internal.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import io.tredictkit.client.internal.generated.UserEventsJson;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/**
 * Reads JSON that a user saved, which other tools may have rewritten. It skips an unknown field,
 * unless that is a history under another name: the athlete would seem never to have been billed.
 */
public final class SavedJsonReader extends JsonReader {
  private String field = "";

  public SavedJsonReader(String json) {
    this(new StringReader(json));
  }

  public SavedJsonReader(Reader json) {
    super(json);
  }

  @Override
  public String nextName() throws IOException {
    field = super.nextName();
    return field;
  }

  @Override
  public void skipValue() throws IOException {
    String path = getPath();
    if (namesAList(field)) {
      throw new IllegalArgumentException(
          "the field " + path + " must be spelled as one of " + UserEventsJson.openapiFields);
    }
    if (holdsAList(JsonParser.parseReader(this))) {
      throw new IllegalArgumentException(
          "the history at " + path + " lies too deep; take the list out of the object around it");
    }
  }

  private static boolean holdsAList(JsonElement value) {
    return value.isJsonObject()
        && value.getAsJsonObject().keySet().stream().anyMatch(SavedJsonReader::namesAList);
  }

  private static boolean namesAList(String name) {
    String letters = name.replaceAll("[^A-Za-z]", "");
    return UserEventsJson.openapiFields.stream().anyMatch(letters::equalsIgnoreCase);
  }
}

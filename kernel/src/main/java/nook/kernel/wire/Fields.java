package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object from outside. A field that is missing or null has its default, and one of the wrong
 * type is a {@link BadMessage}.
 */
public final class Fields {
  private final JsonObject object;

  private Fields(JsonObject object) {
    this.object = object;
  }

  /** Reads an object. Gson's own complaint is left out, since it can quote the text. */
  static Fields parse(byte[] json, String what) {
    JsonReader reader = new JsonReader(new StringReader(new String(json, UTF_8)));
    reader.setStrictness(Strictness.STRICT);
    try {
      if (JsonParser.parseReader(reader) instanceof JsonObject object
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return new Fields(object);
      }
    } catch (IOException | JsonParseException e) {
      throw new BadMessage(what + " is not JSON");
    }
    throw new BadMessage(what + " is not a JSON object");
  }

  public Set<String> names() {
    return object.keySet();
  }

  public boolean has(String name) {
    return find(name) != null;
  }

  /** A string that must be there. */
  public String text(String name) {
    if (find(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw wrong(name, "a string");
  }

  public String text(String name, String fallback) {
    return has(name) ? text(name) : fallback;
  }

  /** A string, or null for anything else: for metadata, whose form no specification fixes. */
  public @Nullable String textIfAny(String name) {
    return find(name) instanceof JsonPrimitive value && value.isString()
        ? value.getAsString()
        : null;
  }

  /** The strings in a list, passing over anything else: also for metadata. */
  public List<String> textsIfAny(String name) {
    List<String> texts = new ArrayList<>();
    if (find(name) instanceof JsonArray items) {
      for (JsonElement item : items) {
        if (item instanceof JsonPrimitive value && value.isString()) {
          texts.add(value.getAsString());
        }
      }
    }
    return texts;
  }

  public boolean flag(String name, boolean fallback) {
    if (find(name) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    if (has(name)) {
      throw wrong(name, "true or false");
    }
    return fallback;
  }

  /** A number that must be there, clipped to an int. */
  public int number(String name) {
    if (find(name) instanceof JsonPrimitive value && value.isNumber()) {
      return (int) value.getAsDouble();
    }
    throw wrong(name, "a number");
  }

  public int number(String name, int fallback) {
    return has(name) ? number(name) : fallback;
  }

  /** A nested object, which is empty by default. */
  public Fields fields(String name) {
    if (find(name) instanceof JsonObject nested) {
      return new Fields(nested);
    }
    if (has(name)) {
      throw wrong(name, "an object");
    }
    return new Fields(new JsonObject());
  }

  /** The objects in a list, which is empty by default. */
  public List<Fields> objects(String name) {
    List<Fields> objects = new ArrayList<>();
    if (find(name) instanceof JsonArray items) {
      for (JsonElement item : items) {
        if (!(item instanceof JsonObject nested)) {
          throw wrong(name, "a list of objects");
        }
        objects.add(new Fields(nested));
      }
    } else if (has(name)) {
      throw wrong(name, "a list of objects");
    }
    return objects;
  }

  /** A field of any type, as a Map, List, String, Number, Boolean or null. */
  public @Nullable Object value(String name) {
    return new Gson().fromJson(find(name), Object.class);
  }

  private @Nullable JsonElement find(String name) {
    JsonElement found = object.get(name);
    return found == null || found.isJsonNull() ? null : found;
  }

  private BadMessage wrong(String name, String expected) {
    return new BadMessage("`" + name + (has(name) ? "` must be " + expected : "` is missing"));
  }
}

package nook.kernel.wire;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import nook.json.JsonBuilder;
import nook.json.JsonParser;
import org.jspecify.annotations.Nullable;

/** Reads JSON as the trees that Gson writes, for a content that is to be added to. */
final class GsonTrees implements JsonBuilder {
  private GsonTrees() {}

  static JsonElement parse(String json) {
    return element(new JsonParser(json, new GsonTrees()).parse(0, json.length()));
  }

  private static JsonElement element(@Nullable Object value) {
    if (value instanceof String text) {
      return new JsonPrimitive(text);
    } else if (value instanceof Number number) {
      return new JsonPrimitive(number);
    } else if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    return value == null ? JsonNull.INSTANCE : (JsonElement) value;
  }

  @Override
  public Object array(@Nullable Object[] items) {
    JsonArray array = new JsonArray(items.length);
    for (Object item : items) {
      array.add(element(item));
    }
    return array;
  }

  @Override
  public Object object(@Nullable Object[] members, int from, int to) {
    JsonObject object = new JsonObject();
    for (int i = from; i < to; i += 2) {
      object.add(String.valueOf(members[i]), element(members[i + 1]));
    }
    return object;
  }

  @Override
  public Object longInteger(String digits) {
    return new BigInteger(digits);
  }

  @Override
  public boolean isLenient() {
    return true;
  }
}

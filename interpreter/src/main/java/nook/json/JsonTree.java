package nook.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what other programs wrote, leniently, as plain Java values: Map, List, String, Long,
 * Double, Boolean and null. An integer that no long holds is a Double, as in JavaScript.
 */
public class JsonTree implements JsonBuilder {
  JsonTree() {}

  /**
   * The value of a text, which may start with a byte order mark.
   *
   * @throws JsonError if it is not JSON
   */
  public static @Nullable Object parse(String text) {
    int start = text.startsWith("\ufeff") ? 1 : 0;
    return new JsonParser(text, new JsonTree()).parse(start, text.length());
  }

  /** What is found by following names through nested objects, or null if that fails. */
  public static @Nullable Object member(@Nullable Object tree, String... names) {
    Object found = tree;
    for (String name : names) {
      found = found instanceof Map<?, ?> object ? object.get(name) : null;
    }
    return found;
  }

  @Override
  public Object array(@Nullable Object[] items) {
    return Arrays.asList(items);
  }

  @Override
  public Object object(@Nullable Object[] members, int from, int to) {
    Map<@Nullable Object, @Nullable Object> object = new LinkedHashMap<>();
    for (int i = from; i < to; i += 2) {
      object.put(members[i], members[i + 1]);
    }
    return object;
  }

  @Override
  public Object longInteger(String digits) {
    try {
      return Long.valueOf(digits);
    } catch (NumberFormatException e) {
      return Double.valueOf(digits);
    }
  }

  @Override
  public boolean isLenient() {
    return true;
  }
}

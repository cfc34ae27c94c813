package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import nook.json.JsonError;
import nook.json.JsonTree;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object from outside. A field that is missing or null has its default, and one of the wrong
 * type is a {@link BadMessage}.
 */
public final class Fields {
  private final Map<?, ?> object;

  private Fields(Map<?, ?> object) {
    this.object = object;
  }

  /** Reads an object. The parser's complaint is left out, since it could quote a key. */
  static Fields parse(byte[] json, String what) {
    try {
      if (JsonTree.parse(new String(json, UTF_8)) instanceof Map<?, ?> object) {
        return new Fields(object);
      }
    } catch (JsonError e) {
      throw new BadMessage(what + " is not JSON");
    }
    throw new BadMessage(what + " is not a JSON object");
  }

  @SuppressWarnings("unchecked") // JSON's names are strings.
  public Set<String> names() {
    return (Set<String>) object.keySet();
  }

  public boolean has(String name) {
    return value(name) != null;
  }

  /** A string that must be there. */
  public String text(String name) {
    if (value(name) instanceof String text) {
      return text;
    }
    throw wrong(name, "a string");
  }

  public String text(String name, String fallback) {
    return has(name) ? text(name) : fallback;
  }

  /** A string, or null for anything else: for metadata, whose form no specification fixes. */
  public @Nullable String textIfAny(String name) {
    return value(name) instanceof String text ? text : null;
  }

  /** The strings in a list, passing over anything else: also for metadata. */
  public List<String> textsIfAny(String name) {
    List<String> texts = new ArrayList<>();
    if (value(name) instanceof List<?> items) {
      for (Object item : items) {
        if (item instanceof String text) {
          texts.add(text);
        }
      }
    }
    return texts;
  }

  public boolean flag(String name, boolean fallback) {
    if (value(name) instanceof Boolean flag) {
      return flag;
    }
    if (has(name)) {
      throw wrong(name, "true or false");
    }
    return fallback;
  }

  /** A number that must be there, clipped to an int. */
  public int number(String name) {
    if (value(name) instanceof Number number) {
      return (int) number.doubleValue();
    }
    throw wrong(name, "a number");
  }

  public int number(String name, int fallback) {
    return has(name) ? number(name) : fallback;
  }

  /** A nested object, which is empty by default. */
  public Fields fields(String name) {
    if (value(name) instanceof Map<?, ?> nested) {
      return new Fields(nested);
    }
    if (has(name)) {
      throw wrong(name, "an object");
    }
    return new Fields(Map.of());
  }

  /** The objects in a list, which is empty by default. */
  public List<Fields> objects(String name) {
    List<Fields> objects = new ArrayList<>();
    if (value(name) instanceof List<?> items) {
      for (Object item : items) {
        if (!(item instanceof Map<?, ?> nested)) {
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
    return object.get(name);
  }

  private BadMessage wrong(String name, String expected) {
    return new BadMessage("`" + name + (has(name) ? "` must be " + expected : "` is missing"));
  }
}

package nook.library.json;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import nook.library.files.Decoding;
import nook.library.number.NumberParser;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Makes values of JSON text, with Gson's strict reader and no recursion. */
public final class JsonReading {
  /** With more names than this, a text's new names are taken to be data and get no shapes. */
  private static final int MOST_SHAPED_NAMES = 2000;

  /**
   * Gson refuses some long numbers that are sound, so each number at least as long as this is set
   * aside, and this stands in its place.
   */
  private static final String STAND_IN = "0.0000000000000000000";

  private final Machine machine;
  private final String text;
  private final String shown;
  private final Map<String, String> names = new HashMap<>();
  private final Deque<String> longNumbers = new ArrayDeque<>();

  /** A reading of a text that errors call {@code shown}. */
  public JsonReading(Machine machine, String text, String shown) {
    this.machine = machine;
    this.text = Decoding.withoutMark(text);
    this.shown = shown;
  }

  public @Nullable Object value() {
    return read(0, text.length());
  }

  /** The values of JSON Lines, passing over blank ones. */
  public NookList lines() {
    NookList values = new NookList();
    int start = 0;
    boolean blank = true;
    for (int i = 0; i <= text.length(); i++) {
      char unit = i < text.length() ? text.charAt(i) : '\n';
      if (unit == '\n' || unit == '\r') {
        if (!blank) {
          values.add(read(start, i));
        }
        start = i + 1;
        blank = true;
      } else {
        blank &= unit == ' ' || unit == '\t';
      }
    }
    return values;
  }

  private @Nullable Object read(int start, int end) {
    try (JsonReader reader = new JsonReader(new StringReader(withoutLongNumbers(start, end)))) {
      reader.setStrictness(Strictness.STRICT);
      reader.setNestingLimit(Integer.MAX_VALUE);
      Object value = tree(reader);
      if (reader.peek() == JsonToken.END_DOCUMENT) {
        return value;
      }
    } catch (IOException | NumberFormatException e) {
      throw new JsonFault(text, start, end).describe(shown);
    }
    throw new JsonFault(text, start, end).describe(shown);
  }

  private String withoutLongNumbers(int start, int end) {
    StringBuilder masked = new StringBuilder(0);
    int copied = start;
    for (int at = start; at < end; ) {
      int next = at + 1;
      if (text.charAt(at) == '"') {
        machine.poll();
        while (next < end && text.charAt(next) != '"') {
          next += text.charAt(next) == '\\' ? 2 : 1;
        }
        next++;
      } else if (isNumeric(text.charAt(at))) {
        machine.poll();
        while (next < end && isNumeric(text.charAt(next))) {
          next++;
        }
        if (next - at >= STAND_IN.length()) {
          longNumbers.add(text.substring(at, next));
          masked.append(text, copied, at).append(STAND_IN);
          copied = next;
        }
      }
      at = next;
    }
    return copied == start
        ? text.substring(start, end)
        : masked.append(text, copied, end).toString();
  }

  private static boolean isNumeric(char unit) {
    return (unit >= '0' && unit <= '9')
        || unit == '-'
        || unit == '+'
        || unit == '.'
        || unit == 'e'
        || unit == 'E';
  }

  private @Nullable Object tree(JsonReader reader) throws IOException {
    NookList top = new NookList();
    Deque<Object> outer = new ArrayDeque<>();
    Object open = top;
    do {
      machine.poll();
      if (!reader.hasNext()) {
        if (open instanceof Scope) {
          reader.endObject();
        } else {
          reader.endArray();
        }
        open = outer.pop();
        continue;
      }
      Object value;
      if (open instanceof Scope scope) {
        String name = reader.nextName();
        value = next(reader);
        put(scope, name, value);
      } else {
        value = next(reader);
        ((NookList) open).add(value);
      }
      if (value != null && Repr.isContainer(value)) {
        outer.push(open);
        open = value;
      }
    } while (!outer.isEmpty());
    return top.get(0);
  }

  private void put(Scope scope, String name, @Nullable Object value) {
    String known = names.get(name);
    if (known == null && names.size() < MOST_SHAPED_NAMES) {
      known = name;
      names.put(name, name);
    }
    if (known == null) {
      scope.putKey(name, value);
    } else {
      scope.put(known, value);
    }
  }

  /** The next value, or the empty list or scope that it starts as. */
  private @Nullable Object next(JsonReader reader) throws IOException {
    return switch (reader.peek()) {
      case BEGIN_OBJECT -> {
        reader.beginObject();
        yield new Scope();
      }
      case BEGIN_ARRAY -> {
        reader.beginArray();
        yield new NookList();
      }
      case NULL -> {
        reader.nextNull();
        yield null;
      }
      case BOOLEAN -> reader.nextBoolean();
      case NUMBER -> number(reader.nextString());
      default -> reader.nextString();
    };
  }

  private Number number(String token) {
    String digits = token.equals(STAND_IN) ? longNumbers.remove() : token;
    if (token.equals(STAND_IN) && !JsonFault.NUMBER.matcher(digits).matches()) {
      throw new NumberFormatException();
    }
    if (JsonFault.isInteger(digits)) {
      return NumberParser.integer(digits, 10);
    }
    double real = Double.parseDouble(digits);
    if (Double.isInfinite(real)) {
      throw new NumberFormatException();
    }
    return real;
  }
}

package nook.library.json;

import nook.json.JsonError;
import nook.json.JsonParser;
import nook.library.files.Decoding;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/** Makes values of JSON text, or of JSON Lines. */
public final class JsonReading {
  private final String text;
  private final String shown;
  private final JsonParser parser;

  /** A reading of a text that errors call {@code shown}. */
  public JsonReading(Machine machine, String text, String shown) {
    this.text = Decoding.withoutMark(text);
    this.shown = shown;
    parser = new JsonParser(this.text, new ValueBuilder(machine));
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
    try {
      // Files that were joined into one keep a byte order mark at the start of a line.
      return parser.parse(start < end && text.charAt(start) == '\ufeff' ? start + 1 : start, end);
    } catch (JsonError error) {
      throw JsonErrors.describe(error, text, end, shown);
    }
  }
}

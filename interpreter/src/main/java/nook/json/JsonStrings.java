package nook.json;

import java.util.HexFormat;

/** Writes JSON's strings. */
public final class JsonStrings {
  private JsonStrings() {}

  /** Adds a text in quotes. */
  public static StringBuilder quote(StringBuilder out, String text) {
    out.append('"');
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (needsEscape(unit)) {
        escape(out.append(text, copied, i), unit);
        copied = i + 1;
      }
    }
    return (copied == 0 ? out.append(text) : out.append(text, copied, text.length())).append('"');
  }

  /** The two separators that end a line in JavaScript are escaped too. */
  static boolean needsEscape(char unit) {
    return unit < ' ' || unit == '"' || unit == '\\' || unit == 0x2028 || unit == 0x2029;
  }

  private static void escape(StringBuilder out, char unit) {
    int simple = "\"\\\b\f\n\r\t".indexOf(unit);
    if (simple >= 0) {
      out.append('\\').append("\"\\bfnrt".charAt(simple));
    } else {
      out.append("\\u").append(HexFormat.of().toHexDigits(unit));
    }
  }
}

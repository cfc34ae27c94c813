package nook.runtime.text;

import nook.runtime.Machine;
import nook.syntax.Words;

/** Writes strings and names so that they read back, and so that nothing in them is invisible. */
final class Quoting {
  private Quoting() {}

  static StringBuilder string(StringBuilder out, String text) {
    out.append('"');
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\' && unit != '$') {
        continue;
      }
      if (Character.isBmpCodePoint(text.codePointAt(i))) {
        char next = i + 1 < text.length() ? text.charAt(i + 1) : ' ';
        if (unit == '$' ? next == '{' : unit <= '~' || isInvisible(unit)) {
          escape(out.append(text, copied, i), unit, next);
          copied = i + 1;
          Machine.pollThread();
        }
      } else {
        i++;
      }
    }
    return (copied == 0 ? out.append(text) : out.append(text, copied, text.length())).append('"');
  }

  private static boolean isInvisible(char unit) {
    return switch (Character.getType(unit)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      // The two joiners are part of emoji and of ordinary words in many scripts.
      case Character.FORMAT -> unit != 0x200c && unit != 0x200d;
      default -> false;
    };
  }

  private static void escape(StringBuilder out, char unit, char next) {
    int simple = "\n\r\t\\\"$\0".indexOf(unit);
    if (simple >= 0 && !(unit == 0 && Character.isDigit(next))) {
      out.append('\\').append("nrt\\\"$0".charAt(simple));
      return;
    }
    String hex = Integer.toHexString(0x10000 | unit);
    out.append(unit <= 0xff ? "\\x" : "\\u").append(hex, unit <= 0xff ? 3 : 1, 5);
  }

  static StringBuilder name(StringBuilder out, String name) {
    return Words.isName(name) && name.charAt(0) != '_' ? out.append(name) : string(out, name);
  }
}

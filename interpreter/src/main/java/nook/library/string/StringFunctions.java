package nook.library.string;

import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.text.BoundedText;
import nook.runtime.text.Strings;
import org.jspecify.annotations.Nullable;

/** The functions that test, change and pad a string. */
public final class StringFunctions extends Topic {
  public StringFunctions() {
    super(
        "Strings",
        "toUpperCase toLowerCase trim replace startsWith endsWith repeat padLeft padRight format");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "toUpperCase" -> new ToUpperCase();
      case "toLowerCase" -> new ToLowerCase();
      case "trim" -> new Trim();
      case "replace" -> new Replace();
      case "startsWith" -> new StartsWith();
      case "endsWith" -> new EndsWith();
      case "repeat" -> new Repeat();
      case "padLeft" -> new PadLeft();
      case "padRight" -> new PadRight();
      case "format" -> new Format();
      default -> unknown(name);
    };
  }

  private static final class ToUpperCase extends Unary {

    ToUpperCase() {
      super("toUpperCase(text)", "Gives text in capitals.", "toUpperCase(\"né\")", "\"NÉ\"");
    }

    @Override
    protected Object run(@Nullable Object text) {
      return BoundedText.inCase(string(0, text), true);
    }
  }

  private static final class ToLowerCase extends Unary {

    ToLowerCase() {
      super(
          "toLowerCase(text)", "Gives text in small letters.", "toLowerCase(\"Oslo\")", "\"oslo\"");
    }

    @Override
    protected Object run(@Nullable Object text) {
      return BoundedText.inCase(string(0, text), false);
    }
  }

  private static final class Trim extends Unary {

    Trim() {
      super(
          "trim(text)",
          "Gives text without the spaces and line breaks at its ends.",
          "trim(\"  a b\\n\")",
          "\"a b\"");
    }

    @Override
    protected Object run(@Nullable Object text) {
      return BoundedText.trim(string(0, text));
    }
  }

  private static final class Replace extends Ternary {

    Replace() {
      super(
          "replace(text, old, replacement)",
          "Replaces each place where a piece of text stands. For a pattern, use `replaceMatches`.",
          "replace(\"1.2.3\", \".\", \"-\")",
          "\"1-2-3\"");
    }

    @Override
    protected Object run(
        @Nullable Object text, @Nullable Object old, @Nullable Object replacement) {
      String whole = string(0, text);
      String part = string(1, old);
      String other = string(2, replacement);
      if (part.isEmpty()) {
        throw invalid(1, old, "at least one character");
      }
      if (part.length() == 1 && other.length() == 1) {
        return whole.replace(part.charAt(0), other.charAt(0));
      }
      int at = Strings.indexOf(whole, part, 0);
      if (at < 0) {
        return whole;
      }
      refuseIfTooLong(whole, part, (long) other.length() - part.length());
      StringBuilder result = new StringBuilder(whole.length() + other.length());
      int copied = 0;
      for (; at >= 0; at = Strings.indexOf(whole, part, copied)) {
        machine().poll();
        result.append(whole.substring(copied, at)).append(other);
        copied = at + part.length();
      }
      return result.append(whole.substring(copied)).toString();
    }

    /** Counts the places only if there could be too many. */
    private void refuseIfTooLong(String text, String part, long growth) {
      long length = text.length();
      if (length + growth * (length / part.length()) > Limits.STRING_LENGTH) {
        for (int at = Strings.indexOf(text, part, 0);
            at >= 0;
            at = Strings.indexOf(text, part, at + part.length())) {
          machine().poll();
          length = Limits.stringLength(length + growth);
        }
      }
    }
  }

  private static final class StartsWith extends Binary {

    StartsWith() {
      super(
          "startsWith(text, start)",
          "Tells whether text starts with a piece of text. To look anywhere in it, write `piece in"
              + " text`.",
          "startsWith(\"nook\", \"no\")",
          "true");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object start) {
      return string(0, text).startsWith(string(1, start));
    }
  }

  private static final class EndsWith extends Binary {

    EndsWith() {
      super(
          "endsWith(text, end)",
          "Tells whether text ends with a piece of text.",
          "endsWith(\"data.csv\", \".csv\")",
          "true");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object end) {
      return string(0, text).endsWith(string(1, end));
    }
  }

  private static final class Repeat extends Binary {

    Repeat() {
      super("repeat(text, n)", "Gives text `n` times over.", "repeat(\"ab\", 3)", "\"ababab\"");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object n) {
      if (text instanceof NookList) {
        throw wrong(0, text, ArgumentHints.STRING)
            .hint("To repeat a list, write `fill(n, xs) | flatten`.");
      }
      return BoundedText.repeat(string(0, text), count(1, n));
    }
  }

  private static final class PadLeft extends Ternary {

    PadLeft() {
      super(
          "padLeft(text, width, fill = \" \")",
          "Fills text out on the left until it has `width` characters.",
          "padLeft(\"7\", 3, \"0\")",
          "\"007\"");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object width, @Nullable Object fill) {
      return padding(this, text, width, fill).concat(string(0, text));
    }
  }

  private static final class PadRight extends Ternary {

    PadRight() {
      super(
          "padRight(text, width, fill = \" \")",
          "Fills text out on the right until it has `width` characters.",
          "padRight(\"ab\", 4)",
          "\"ab  \"");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object width, @Nullable Object fill) {
      return string(0, text).concat(padding(this, text, width, fill));
    }
  }

  private static final class Format extends Binary {
    private final @Nullable FormatCode[] recent = new FormatCode[32];

    Format() {
      super(
          "format(x, code = \"\")",
          "Gives a value as text, laid out by one of Python's format codes.",
          "[format(1234.5, \",.2f\"), format(0.25, \".0%\"), format(255, \"#06x\"), format(\"a\","
              + " \"^3\")]",
          "[\"1,234.50\", \"25%\", \"0x00ff\", \" a \"]");
    }

    @Override
    protected Object run(@Nullable Object x, @Nullable Object code) {
      if (x instanceof String template && template.contains("{") && !(code instanceof String)) {
        throw wrong(1, code, ArgumentHints.STRING)
            .hint("Put values into text with `\"${x}\"`, or `\"${format(x, '.2f')}\"`.");
      }
      String text = string(1, code);
      int slot = text.hashCode() & (recent.length - 1);
      FormatCode known = recent[slot];
      if (known == null || !known.text.equals(text)) {
        known = new FormatCode(text);
        recent[slot] = known;
      }
      return Formatting.format(x, known);
    }
  }

  private static String padding(
      Builtin function, @Nullable Object text, @Nullable Object width, @Nullable Object fill) {
    String whole = function.string(0, text);
    long missing = Math.max(0, function.integer(1, width)) - Strings.length(whole);
    String unit = function.string(2, fill);
    if (unit.isEmpty()) {
      throw function.invalid(2, fill, "at least one character");
    } else if (missing <= 0) {
      return "";
    }
    int length = Strings.length(unit);
    String padding = BoundedText.repeat(unit, length == 1 ? missing : missing / length);
    if (length > 1) {
      padding = padding.concat(unit.substring(0, Strings.offset(unit, (int) (missing % length))));
    }
    Limits.stringLength((long) padding.length() + whole.length());
    return padding;
  }
}

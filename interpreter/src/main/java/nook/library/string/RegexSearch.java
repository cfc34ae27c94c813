package nook.library.string;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** Goes through the matches of a regular expression in a string, and can be interrupted. */
final class RegexSearch {
  private static final Shape MATCH = Shape.of(List.of("text", "index", "groups"));

  /** A text of up to this length is read from an array, which is quicker until the JVM is warm. */
  private static final int COPIED = 4096;

  private static final char[] NO_UNITS = {};

  private final String text;
  private final Matcher matcher;

  // The code points are counted on from the last match, so that finding all stays linear.
  private int countedTo;
  private long counted;

  RegexSearch(Machine machine, String text, String pattern) {
    this.text = text;
    Watched watched = new Watched(machine, text);
    matcher =
        machine
            .part(Patterns.class, Patterns::new)
            .compile(pattern, watched.isAscii())
            .matcher(watched);
  }

  boolean next() {
    try {
      boolean found = matcher.find();
      // After an empty match the JDK steps one unit on, which may be into a character.
      while (found
          && start() > 0
          && Character.isSupplementaryCodePoint(text.codePointAt(start() - 1))) {
        found = matcher.find();
      }
      return found;
    } catch (StackOverflowError e) {
      throw new NookError(NookError.RECURSION, "this pattern repeats a group too many times")
          .hint("Repeat a class instead, as in `[ab]*` for `(a|b)*`, or split the text first.");
    }
  }

  int start() {
    return matcher.start();
  }

  int end() {
    return matcher.end();
  }

  Scope match() {
    counted += text.codePointCount(countedTo, start());
    countedTo = start();
    @Nullable Object[] groups = new Object[matcher.groupCount()];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = matcher.group(i + 1);
    }
    return new Scope(MATCH, new Object[] {matcher.group(), counted, new NookList(groups)}, null);
  }

  /** Text that polls as it is read: the one way into a match that runs away. */
  private record Watched(Machine machine, String text, char[] units) implements CharSequence {
    Watched(Machine machine, String text) {
      this(machine, text, text.length() <= COPIED ? text.toCharArray() : NO_UNITS);
    }

    boolean isAscii() {
      int bits = 0;
      for (char unit : units) {
        bits |= unit;
      }
      return bits < 0x80 && units.length == text.length();
    }

    @Override
    public char charAt(int index) {
      machine.poll();
      return index < units.length ? units[index] : text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** The patterns that a session has compiled lately. */
  private static final class Patterns {
    private static final int MOST = 256;

    private final Map<String, Pattern[]> known = new HashMap<>();

    Patterns(Machine unused) {}

    /** For text that is ASCII, classes such as {@code \w} need not ask Unicode's tables. */
    Pattern compile(String source, boolean forAscii) {
      Pattern[] forms = known.get(source);
      if (forms == null) {
        try {
          Pattern general = Pattern.compile(source, Pattern.UNICODE_CHARACTER_CLASS);
          forms = new Pattern[] {general, needsUnicode(source) ? general : Pattern.compile(source)};
        } catch (PatternSyntaxException e) {
          throw malformed(source, e);
        }
        if (known.size() == MOST) {
          known.clear();
        }
        known.put(source, forms);
      }
      return forms[forAscii ? 1 : 0];
    }

    /** Unicode changes what some properties are, and which letters differ only in case. */
    private static boolean needsUnicode(String source) {
      boolean needs = false;
      for (int i = 0; i < source.length(); i++) {
        char unit = source.charAt(i);
        needs |=
            unit >= 0x80 || (i > 0 && source.charAt(i - 1) == '\\' && "pPxuN0".indexOf(unit) >= 0);
      }
      return needs;
    }

    private static NookError malformed(String source, PatternSyntaxException cause) {
      String reason = cause.getDescription();
      return NookError.value(
              Repr.brief(source)
                  + " is not a regular expression: "
                  + reason.substring(0, 1).toLowerCase(Locale.ROOT)
                  + reason.substring(1))
          .hint(
              source.contains("(?P<")
                  ? "Name a group without the `P`: `(?<name>…)`."
                  : "To mean a sign such as `(` or `*` as itself, write `r\"\\(\"`.");
    }
  }
}

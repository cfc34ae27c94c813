package nook.runtime.text;

import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import org.jspecify.annotations.Nullable;

/**
 * Counts and indexes strings in code points.
 *
 * <p>The JVM counts a Latin-1 string at once, but walks any other. So that a loop over the indexes
 * of a long string stays linear, the layouts of the last few long ones are remembered. Layouts
 * never change, so threads can share them unseen.
 */
public final class Strings {
  private static final int SHORT = 32;

  /** Up to this length, to count a string again costs less than to remember it. */
  private static final int COUNTED = 256;

  private static final int SHORT_PART = 16;
  private static final int LARGEST_HELD = 1 << 20;
  private static final int STRIDE = 32;
  private static final @Nullable Layout[] RECENT = new Layout[4];
  private static final String[] LATIN = new String[256];
  private static int oldest;

  /** Two of those whose code points take one unit each. Code that asks for these stays small. */
  private static @Nullable String lastPlain;

  private static @Nullable String otherPlain;

  /** A string's length, and the offset of each 32nd code point if any takes two units. */
  private static final class Layout extends java.lang.ref.WeakReference<String> {
    final int length;
    final int[] offsets;

    /** The string, unless it is too large to keep alive. A weak reference is slower to ask. */
    final @Nullable String held;

    Layout(String text) {
      super(text);
      held = text.length() <= LARGEST_HELD ? text : null;
      length = text.codePointCount(0, text.length());
      offsets = new int[length == text.length() ? 0 : length / STRIDE + 1];
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] = text.offsetByCodePoints(offsets[i - 1], STRIDE);
      }
    }
  }

  static {
    for (int i = 0; i < LATIN.length; i++) {
      LATIN[i] = String.valueOf((char) i);
    }
  }

  private Strings() {}

  /** How many code points a string has. */
  public static int length(String text) {
    if (text.length() > SHORT && isKnownPlain(text)) {
      return text.length();
    }
    return text.length() <= COUNTED ? text.codePointCount(0, text.length()) : layout(text).length;
  }

  @SuppressWarnings("ReferenceEquality") // As for findLayout.
  private static boolean isKnownPlain(String text) {
    return text == lastPlain || text == otherPlain;
  }

  /** The UTF-16 offset of the code point at an index from 0 to {@link #length}. */
  public static int offset(String text, int index) {
    if (text.length() <= SHORT || isKnownPlain(text)) {
      return length(text) == text.length() ? index : text.offsetByCodePoints(0, index);
    }
    int[] offsets = layout(text).offsets;
    return offsets.length == 0
        ? index
        : text.offsetByCodePoints(offsets[index / STRIDE], index % STRIDE);
  }

  /** The one code point that starts at a UTF-16 offset, as a string. */
  public static String at(String text, int offset) {
    char unit = text.charAt(offset);
    return unit < LATIN.length ? LATIN[unit] : of(text.codePointAt(offset));
  }

  /** A code point as a string. */
  public static String of(int point) {
    return point < LATIN.length ? LATIN[point] : Character.toString(point);
  }

  /** The string of some bytes, each of which is a character. */
  @SuppressWarnings("deprecation") // It is right for Latin-1, and far smaller than the others.
  public static String ofLatin1(byte[] units, int from, int to) {
    return new String(units, 0, from, to - from);
  }

  /** Each code point as a string. */
  public static NookList characters(String text) {
    Object[] characters = new Object[Limits.listSize(length(text))];
    for (int i = 0, offset = 0; i < characters.length; i++) {
      if ((i & 0xffff) == 0xffff) {
        Machine.pollThread();
      }
      characters[i] = at(text, offset);
      offset += characters.length == text.length() ? 1 : ((String) characters[i]).length();
    }
    return new NookList(characters);
  }

  /** The code points from one index to before another, both from 0 to {@link #length}. */
  public static String slice(String text, int from, int to) {
    int start = offset(text, from);
    return to == from + 1 ? at(text, start) : text.substring(start, offset(text, to));
  }

  /** As {@link String#indexOf}, which can take the product of the two lengths and never polls. */
  public static int indexOf(String text, String part, int from) {
    if (part.length() <= SHORT_PART) {
      return part.length() == 1 ? text.indexOf(part.charAt(0), from) : text.indexOf(part, from);
    }
    String start = part.substring(0, SHORT_PART);
    int at = text.indexOf(start, from);
    while (at >= 0 && !text.startsWith(part, at)) {
      Machine.pollThread();
      at = text.indexOf(start, at + 1);
    }
    return at;
  }

  private static Layout layout(String text) {
    Layout layout = findLayout(text);
    if (layout.held != null && layout.offsets.length == 0) {
      otherPlain = lastPlain;
      lastPlain = text;
    }
    return layout;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the text would cost what this saves.
  private static Layout findLayout(String text) {
    for (Layout layout : RECENT) {
      if (layout != null
          && (layout.held == text || (layout.held == null && layout.refersTo(text)))) {
        return layout;
      }
    }
    Layout layout = new Layout(text);
    RECENT[oldest++ & (RECENT.length - 1)] = layout;
    return layout;
  }
}

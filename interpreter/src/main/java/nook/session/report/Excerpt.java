package nook.session.report;

import nook.syntax.Span;

/** The source lines of a span as an error shows them: numbered, underlined and cut to fit. */
final class Excerpt {
  /** The most characters shown of a line, and of those, before the place. */
  private static final int SHOWN = 100;

  private static final int BEFORE = 40;

  /** A span of more lines than this is shown by its first. */
  private static final int LINES = 3;

  private static final int TAB = 4;

  /** The first and last code points of each stretch that takes two cells: CJK and emoji. */
  private static final int[] WIDE = {
    0x1100, 0x115f, 0x231a, 0x231b, 0x23e9, 0x23ec, 0x23f0, 0x23f0, 0x23f3, 0x23f3, 0x2614, 0x2615,
    0x26a1, 0x26a1, 0x26aa, 0x26ab, 0x26bd, 0x26be, 0x2705, 0x2705, 0x2728, 0x2728, 0x274c, 0x274c,
    0x2753, 0x2755, 0x2757, 0x2757, 0x2b50, 0x2b50, 0x2e80, 0x303e, 0x3041, 0xa4cf, 0xac00, 0xd7a3,
    0xf900, 0xfaff, 0xfe30, 0xfe6f, 0xff01, 0xff60, 0xffe0, 0xffe6, 0x1f300, 0x1f64f, 0x1f680,
    0x1f6ff, 0x1f7e0, 0x1f7f0, 0x1f900, 0x1f9ff, 0x1fa70, 0x1faff, 0x20000, 0x3fffd
  };

  private final String text;
  private final int start;
  private final int end;
  private final int lineStart;
  private final int line;

  Excerpt(Span span) {
    text = span.source().text();
    start = Math.min(span.start(), text.length());
    end = Math.min(span.end(), text.length());
    lineStart = text.lastIndexOf('\n', start - 1) + 1;
    line = span.line();
  }

  /** Adds the lines, each after a line break. */
  void appendTo(StringBuilder out, AnsiColour colour) {
    int more = lineBreaks(start, end - 1);
    int last = more < LINES ? line + more : line;
    int digits = Integer.toString(last).length();
    int from = lineStart;
    for (int number = line; number <= last && !text.isEmpty(); number++) {
      int to = text.indexOf('\n', from);
      to = to < 0 ? text.length() : to;
      int mark = number == line ? start : to - text.substring(from, to).stripLeading().length();
      StringBuilder shown = new StringBuilder();
      String underline = draw(from, to, mark, shown);
      String label = Integer.toString(number);
      out.append("\n    ").append(" ".repeat(digits - label.length()));
      out.append(colour.place(label + " |")).append((" " + shown).stripTrailing());
      if (number == line || mark < to) {
        out.append("\n    ").append(" ".repeat(digits)).append(colour.place(" |"));
        out.append(' ').append(colour.alarm(underline));
      }
      from = to + 1;
    }
  }

  /** Adds what fits of a line to {@code shown}, and gives the line that goes under it. */
  private String draw(int from, int to, int mark, StringBuilder shown) {
    int at = from;
    if (Math.min(to, mark + SHOWN - BEFORE) - from > SHOWN) {
      at = mark - BEFORE - (Character.isLowSurrogate(text.charAt(mark - BEFORE)) ? 1 : 0);
      shown.append('…');
    }
    int stop = Math.min(to, at + SHOWN);
    int blanks = shown.length();
    int carets = 0;
    while (at < stop) {
      int cells = put(text.codePointAt(at), at == mark, blanks + carets, shown);
      blanks += at < mark ? cells : 0;
      carets += at >= mark && at < end ? cells : 0;
      at += Character.charCount(text.codePointAt(at));
    }
    shown.append(at < to ? "…" : "");
    return " ".repeat(blanks) + "^".repeat(Math.max(carets, 1));
  }

  /** Adds a character in a form that cannot upset a terminal, and gives the cells it takes. */
  private static int put(int code, boolean blamed, int column, StringBuilder shown) {
    if (code == '\t') {
      shown.append(" ".repeat(TAB - column % TAB));
      return TAB - column % TAB;
    }
    int type = Character.getType(code);
    if (type == Character.FORMAT && !blamed) {
      return 0;
    }
    boolean unprintable =
        type == Character.CONTROL
            || type == Character.FORMAT
            || type == Character.SURROGATE
            || type == Character.LINE_SEPARATOR
            || type == Character.PARAGRAPH_SEPARATOR;
    shown.appendCodePoint(unprintable ? 0xfffd : code);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    for (int i = 0; i < WIDE.length && code >= WIDE[i]; i += 2) {
      if (code <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }

  private int lineBreaks(int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += text.charAt(at) == '\n' ? 1 : 0;
    }
    return count;
  }
}

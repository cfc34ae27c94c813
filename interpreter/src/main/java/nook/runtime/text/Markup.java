package nook.runtime.text;

/** Keeps a user's text as text in HTML and SVG. */
public final class Markup {
  /** The classes under which MathJax 2, 3 and 4 leave {@code $…$} and {@code \(…\)} alone. */
  public static final String NO_MATHS = "tex2jax_ignore mathjax_ignore";

  private static final char REPLACEMENT = 0xfffd;

  private Markup() {}

  /** The text as it must stand between tags or in a quoted attribute. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      switch (point) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.appendCodePoint(isAllowedInXml(point) ? point : REPLACEMENT);
      }
    }
    return out.toString();
  }

  private static boolean isAllowedInXml(int point) {
    if (point < ' ') {
      return point == '\n' || point == '\t' || point == '\r';
    }
    return Character.getType(point) != Character.SURROGATE && point != 0xfffe && point != 0xffff;
  }
}

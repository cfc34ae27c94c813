package nook.library.config;

/** Hints for what comes along, often unseen, when settings are copied from a page or a chat. */
final class PastedText {
  static final String NO_BREAK_SPACE =
      "It has a no-break space (U+00A0), which looks like a space but is not one. Type the spaces"
          + " again.";

  private PastedText() {}

  /** The hint for an error on a line, counted from 1. The cause may be on the line before. */
  static String hint(String text, int line, String otherwise) {
    if (text.stripLeading().startsWith("```")) {
      return "Take away the lines of ``` around it.";
    }
    boolean hasSpace =
        text.lines()
            .limit(line)
            .skip(Math.max(0, line - 2))
            .anyMatch(near -> near.contains("\u00a0"));
    return hasSpace ? NO_BREAK_SPACE : otherwise;
  }
}

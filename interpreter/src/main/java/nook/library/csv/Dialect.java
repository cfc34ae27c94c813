package nook.library.csv;

import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * How a file's lines are split into cells.
 *
 * @param separator one character, or {@link #WHITESPACE}
 * @param backslashes whether a backslash escapes a quote, a separator or another backslash
 * @param gutters where the columns are, if spaces line them up
 */
record Dialect(char separator, char quote, boolean backslashes, @Nullable Gutters gutters) {
  /** A quote character that no text has. */
  static final char NO_QUOTE = '\uffff';

  /** In the place of a separator: any run of spaces and tabs. */
  static final char WHITESPACE = '\ufffe';

  static final String WHITESPACE_WORD = "whitespace";

  Dialect with(char newSeparator, @Nullable Gutters newGutters) {
    return new Dialect(newSeparator, quote, backslashes, newGutters);
  }

  /** The argument that names the separator. */
  String argument() {
    String text = separator == WHITESPACE ? WHITESPACE_WORD : String.valueOf(separator);
    return "`separator = " + Repr.of(text) + "`";
  }
}

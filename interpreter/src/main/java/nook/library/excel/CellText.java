package nook.library.excel;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook spells a character that XML cannot hold by its code, as in {@code _x0007_}. */
final class CellText {
  private static final Pattern CODE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Such a character, or an underscore that would be taken for the start of a code. */
  private static final Pattern UNSAFE =
      Pattern.compile(
          "[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\p{Cs}\\ufffe\\uffff]|_(?=x\\p{XDigit}{4})");

  private CellText() {}

  static String unescape(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return CODE.matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  static String escape(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }
}

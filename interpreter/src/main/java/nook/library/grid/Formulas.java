package nook.library.grid;

/** Keeps text from running as a formula when a spreadsheet opens the file. */
public final class Formulas {
  private static final String GUARD = "'";

  private Formulas() {}

  public static String guard(String text) {
    return needsGuard(text, 0) ? GUARD + text : text;
  }

  static String unguard(String text) {
    return text.startsWith(GUARD) && needsGuard(text, 1) ? text.substring(1) : text;
  }

  /** Text that looks guarded already gets a guard too, or reading would take its own one off. */
  private static boolean needsGuard(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\'' && c > ' ') {
        return c == '=' || c == '+' || c == '-' || c == '@';
      }
    }
    return false;
  }
}

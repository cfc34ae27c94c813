package nook.library.config;

/**
 * The escapes of YAML 1.2 that the parser lacks, and that PyYAML writes: those for U+2028 and
 * U+2029.
 *
 * <p>Only the parser can tell an escape from a backslash that is just text. So each is swapped for
 * one that it knows, followed by a noncharacter, and is swapped back in the scalar that results.
 */
final class YamlEscapes {
  private static final String LINE = "\ufdd0";
  private static final String PARAGRAPH = "\ufdd1";

  private YamlEscapes() {}

  static String disguised(String text) {
    return text.replace("\\L", "\\N" + LINE).replace("\\P", "\\N" + PARAGRAPH);
  }

  static String restored(String scalar) {
    if (!scalar.contains(LINE) && !scalar.contains(PARAGRAPH)) {
      return scalar;
    }
    return scalar
        .replace("\\N" + LINE, "\\L")
        .replace("\\N" + PARAGRAPH, "\\P")
        .replace("\u0085" + LINE, "\u2028")
        .replace("\u0085" + PARAGRAPH, "\u2029");
  }
}

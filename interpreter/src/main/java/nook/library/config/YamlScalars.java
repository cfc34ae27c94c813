package nook.library.config;

import java.math.BigInteger;
import java.util.regex.Pattern;
import nook.runtime.Limits;
import nook.runtime.text.Repr;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What a scalar with no quotes means, by the core schema of YAML 1.2. */
final class YamlScalars {
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+|0o[0-7]+|0x\\p{XDigit}+");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?(?:\\.[0-9]++|[0-9]++(?:\\.[0-9]*+)?)(?:[eE][-+]?[0-9]++)?");

  /** More than any reader of YAML 1.1 or 1.2 takes for something other than text. */
  private static final Pattern SPECIAL =
      Pattern.compile(
          "(?i)|~|null|true|false|y|n|yes|no|on|off|<<|=|[-+]?\\.(?:inf|nan)"
              + "|[-+]?_*+[0-9.][0-9a-fxotz_:.,+"
              + " \\t-]*+|[-+]_++");

  private YamlScalars() {}

  static @Nullable Object value(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-.Inf", "-.INF" -> Double.NEGATIVE_INFINITY;
      case ".nan", ".NaN", ".NAN" -> Double.NaN;
      default -> text.charAt(0) > '9' ? text : number(text);
    };
  }

  private static Object number(String text) {
    if (!INTEGER.matcher(text).matches()) {
      return FLOAT.matcher(text).matches() ? (Object) Double.parseDouble(text) : text;
    }
    int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : 10;
    Limits.integerBits(text.length() * Math.log(radix) / Math.log(2));
    return Values.integer(new BigInteger(radix == 10 ? text : text.substring(2), radix));
  }

  /** Whether some reader would take text with no quotes for a number, a date or the like. */
  static boolean looksLikeAnotherType(String text) {
    return SPECIAL.matcher(text).matches();
  }

  /** A null, a boolean or a number, as both versions read it. */
  static String text(@Nullable Object value) {
    String text = Repr.of(value);
    if (!(value instanceof Double real)) {
      return text;
    } else if (!Double.isFinite(real)) {
      return text.replace("inf", ".inf").replace("nan", ".nan");
    }
    // To YAML 1.1, 1e+20 is text.
    return text.contains(".") ? text : text.replace("e", ".0e");
  }
}

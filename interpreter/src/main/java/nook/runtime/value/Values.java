package nook.runtime.value;

import java.math.BigInteger;
import nook.runtime.Limits;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** The types of values, and the words that messages use for them. */
public final class Values {
  private static final int LONGEST_SHOWN = 40;

  private Values() {}

  /** What {@code type(value)} gives. */
  public static String type(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Boolean) {
      return "boolean";
    } else if (isInteger(value)) {
      return "integer";
    } else if (value instanceof Double) {
      return "float";
    } else if (value instanceof String) {
      return "string";
    } else if (value instanceof NookList) {
      return "list";
    } else if (value instanceof Scope) {
      return "scope";
    }
    return value instanceof Block ? "block" : other(value).type();
  }

  /** What a switch on a value ends in, once the built-in types are ruled out. */
  public static Value other(Object value) {
    if (value instanceof Value other) {
      return other;
    }
    throw new IllegalArgumentException(value.getClass() + " is not a Nook value");
  }

  /** A value in a sentence: {@code null}, {@code the integer 3}, {@code a list}. */
  public static String describe(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    if (value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || (value instanceof String text && text.length() <= LONGEST_SHOWN)) {
      return "the " + type(value) + " " + Repr.of(value);
    }
    if (value instanceof Gap gap) {
      return gap.describe();
    }
    return withArticle(value instanceof Value other ? other.noun() : type(value));
  }

  static String withArticle(String noun) {
    return (noun.isEmpty() || "aeiou".indexOf(noun.charAt(0)) < 0 ? "a " : "an ") + noun;
  }

  /**
   * Whether to show a value would repeat it: a display's handle, or a widget that was just made.
   */
  public static boolean isOnScreen(@Nullable Object value) {
    return value instanceof Media media
        ? media.bundle().isEmpty()
        : value instanceof Value other && other.isOnScreen();
  }

  /** {@code 1 item}, {@code 2000 items}: for messages, where it stands beside plain numbers. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static boolean isInteger(@Nullable Object value) {
    return value instanceof Long || value instanceof BigInteger;
  }

  /** The Nook form of an integer: a Long if one holds it. */
  public static Number integer(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return value.longValue();
    }
    Limits.integerBits(value.bitLength());
    return value;
  }

  /** An integer of either form as a BigInteger. */
  public static BigInteger big(Object integer) {
    return integer instanceof BigInteger big ? big : BigInteger.valueOf((Long) integer);
  }
}

package nook.runtime.text;

import java.math.BigInteger;
import java.util.List;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Gap;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The text of a value. None of it runs Nook code. */
public final class Repr {
  /** What stands for text that was left out. */
  public static final String ELLIPSIS = "…";

  private static final int BRIEF = 80;

  private Repr() {}

  /** What {@code repr} gives: the whole value, or a MemoryError if no string could hold it. */
  public static String of(@Nullable Object value) {
    if (value instanceof Long number) {
      return Long.toString(number);
    } else if (value instanceof Double number) {
      return FloatText.of(number);
    }
    return nests(value)
        ? new FullRepr().write(value)
        : appendSimple(new StringBuilder(24), value).toString();
  }

  /** What {@code print} and {@code ${…}} show: a string as it is, and else {@link #of}. */
  public static String text(@Nullable Object value) {
    if (value instanceof Gap gap) {
      throw gap.error();
    }
    return value instanceof String text ? text : of(value);
  }

  /** As {@link #of}, but cut at about 80 characters: for messages. */
  public static String brief(@Nullable Object value) {
    return brief(value, BRIEF);
  }

  /** One line of about {@code most} characters or fewer, made at once whatever the value. */
  public static String brief(@Nullable Object value, int most) {
    return new BriefRepr(most).write(value);
  }

  /** As {@link #brief}, for a value that is shown inside the lists and scopes on {@code path}. */
  public static String brief(@Nullable Object value, int most, List<Object> path) {
    return new BriefRepr(most, path).write(value);
  }

  /**
   * For cells and the REPL: as {@link #of}, in lines of about {@code width} characters. A large
   * value is cut, and says how much is missing.
   */
  public static String wrapped(@Nullable Object value, int width) {
    return new WrappedRepr(width).write(value);
  }

  /** A name, in quotes where it would not read back as the same public name. */
  public static String name(String name) {
    return Quoting.name(new StringBuilder(), name).toString();
  }

  /** A count with its thousands set apart, and its noun: {@code 1,200 more items}. */
  public static String count(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A count with its thousands set apart. */
  public static String grouped(long number) {
    StringBuilder out = new StringBuilder().append(number);
    for (int i = out.length() - 3; i > 0; i -= 3) {
      out.insert(i, ',');
    }
    return out.toString();
  }

  /** At most the first {@code units} of a text, with no half of a character at the end. */
  public static String start(String text, int units) {
    if (text.length() <= units) {
      return text;
    }
    boolean splits = units > 0 && Character.isHighSurrogate(text.charAt(units - 1));
    return text.substring(0, splits ? units - 1 : units);
  }

  /** Whether a value is a list or a scope. */
  public static boolean isContainer(@Nullable Object value) {
    return value instanceof NookList || value instanceof Scope;
  }

  /** Whether a value is written with others inside it: a list, a scope or a collection. */
  public static boolean nests(@Nullable Object value) {
    return isContainer(value) || value instanceof Value.Collection;
  }

  /** How many items or own public names a value that {@link #nests} has. */
  public static long size(Object container) {
    if (container instanceof NookList list) {
      return list.size();
    }
    return container instanceof Scope scope ? scope.size() : ((Value.Sized) container).size();
  }

  /** What stands for a value inside itself. */
  public static String cycle(Object container) {
    return container instanceof Scope ? "{...}" : opening(container) + "..." + closing(container);
  }

  static String opening(Object container) {
    if (container instanceof Value.Collection collection) {
      return collection.type() + "Of([";
    }
    return container instanceof Scope scope ? scope.size() == 0 ? "{" : "{ " : "[";
  }

  static String closing(Object container) {
    if (container instanceof Value.Collection collection) {
      return "]" + collection.options() + ")";
    }
    return container instanceof Scope scope ? scope.size() == 0 ? "}" : " }" : "]";
  }

  /**
   * At least the first {@code most} items that stand in a container's brackets; none of a scope.
   */
  static NookList items(Object container, long most) {
    if (container instanceof Value.Collection collection) {
      return collection.contents(most);
    }
    return container instanceof NookList list ? list : new NookList();
  }

  static StringBuilder appendSimple(StringBuilder out, @Nullable Object value) {
    if (value instanceof Long number) {
      return out.append(number.longValue());
    } else if (value instanceof String text) {
      Limits.stringLength(out.length() + 2L + text.length());
      return Quoting.string(out, text);
    } else if (value instanceof Double number) {
      return FloatText.append(out, number);
    } else if (value instanceof BigInteger) {
      Machine.pollThread();
      return out.append(value);
    } else if (value == null || value instanceof Boolean) {
      return out.append(value);
    }
    return out.append(
        value instanceof Block block ? block.signature() : Values.other(value).text());
  }
}

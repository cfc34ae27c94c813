package nook.runtime.value;

import java.math.BigInteger;
import nook.runtime.collection.NookList;
import nook.runtime.error.NameErrors;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import org.jspecify.annotations.Nullable;

/** Indexes, slices and ranges, and what a loop runs over. */
public final class Access {
  private Access() {}

  /** {@code target[index]}. */
  public static @Nullable Object index(@Nullable Object target, @Nullable Object index) {
    if (target instanceof Scope scope) {
      return key(scope, name(index));
    }
    if (!isSequence(target) && target instanceof Value.Mapping mapping) {
      Object found = mapping.get(index);
      if (found == Marker.ABSENT) {
        throw missingKey(mapping, index);
      }
      return found;
    } else if (!isSequence(target) && target instanceof Value.Indexed indexed) {
      return indexed.at(position(index, indexed.size(), "list"));
    }
    refuseUnlessSequence(target);
    if (index instanceof NookList range && range.isRange()) {
      return slice(target, range);
    }
    if (target instanceof NookList list) {
      return list.get(position(index, list.size(), "list"));
    }
    String text = String.valueOf(target);
    int position = (int) position(index, Strings.length(text), "string");
    return Strings.at(text, Strings.offset(text, position));
  }

  /** The error for a key that is not there. */
  public static NookError missingKey(Value.Mapping mapping, @Nullable Object key) {
    return NookError.name("this " + mapping.type() + " has no key " + Repr.brief(key))
        .hint("Test for it with `key in m`, or give a fallback: `get(m, key, 0)`.");
  }

  /** {@code scope[name]}. */
  public static @Nullable Object key(Scope scope, String name) {
    Object found = scope.get(name);
    if (found == Marker.ABSENT) {
      throw NameErrors.inScope(scope, name, false, null);
    }
    return found;
  }

  /** {@code target[index] = value}. */
  public static void setIndex(
      @Nullable Object target, @Nullable Object index, @Nullable Object value) {
    if (target instanceof Scope scope) {
      scope.putKey(name(index), value);
    } else if (target instanceof NookList list) {
      list.refuseIfReadOnly();
      if (index instanceof Long end && end == list.size()) {
        throw outOfRange(index, list.size(), "list").hint("Add an item with `push(xs, item)`.");
      }
      list.set(position(index, list.size(), "list"), value);
    } else if (target instanceof Value.Mapping mapping) {
      mapping.put(index, value);
    } else if (target instanceof Value.Indexed indexed) {
      indexed.setAt(position(index, indexed.size(), "list"), value);
    } else {
      refuseUnlessSequence(target);
      throw NookError.type("a string cannot be changed")
          .hint("Make a new one, as in `text[0..<i] + \"x\" + text[i + 1..]`, or use `replace`.");
    }
  }

  private static String name(@Nullable Object index) {
    if (index instanceof String name) {
      return name;
    }
    throw NookError.type("a scope's names are strings, but this is " + Values.describe(index))
        .hint("Make it one with `s[str(key)]`, or use `mapOf()`, which takes any key.");
  }

  private static boolean isSequence(@Nullable Object target) {
    return target instanceof NookList || target instanceof String;
  }

  private static void refuseUnlessSequence(@Nullable Object target) {
    if (!isSequence(target)) {
      if (target instanceof Value.Iterable) {
        throw NookError.type(Values.describe(target) + " has no positions to index")
            .hint("Make a list of its items first: `[xs...]`.");
      }
      throw NookError.type(Values.describe(target) + " has no items to index")
          .hint(
              target instanceof Block
                  ? "Call a block with round brackets: `f(x)`."
                  : "Square brackets work on a list or a string, or on a scope with one name.");
    }
  }

  private static long position(@Nullable Object index, long size, String what) {
    if (index instanceof Long given && given >= -size && given < size) {
      return given < 0 ? given + size : given;
    }
    if (Values.isInteger(index)) {
      throw outOfRange(index, size, what);
    }
    throw notAnInteger("a " + what + "'s index", index);
  }

  private static NookError outOfRange(@Nullable Object index, long size, String what) {
    String shown = index instanceof BigInteger ? "this index" : "index " + index;
    String items = Values.count(size, what.equals("list") ? "item" : "character");
    return NookError.index(shown + " is out of range for a " + what + " of " + items)
        .hint(
            size == 0
                ? "It is empty. Check that its `len` is above 0 first."
                : "Indexes run from 0 to " + (size - 1) + ", and -1 is the last.");
  }

  private static NookError notAnInteger(String role, @Nullable Object value) {
    String hint = "Use a whole number. The length of a list or a string is `len(xs)`.";
    if (value instanceof Double) {
      hint = "`/` always gives a float. Use `div(a, b)`, `floor(x)` or `round(x)` for an integer.";
    } else if (value instanceof String) {
      hint = "Make text a number with `int(text)`. Only a scope is indexed by name.";
    }
    return NookError.type(role + " must be an integer, but it is " + Values.describe(value))
        .hint(hint);
  }

  private static Object slice(@Nullable Object target, NookList range) {
    long count = range.size();
    if (count > 1 && !Long.valueOf(1).equals(Operators.subtract(range.get(1), range.get(0)))) {
      throw NookError.value("a slice cannot skip or go backwards")
          .hint("Collect the items instead: `for i in indexes { xs[i] }`.");
    }
    return count == 0
        ? slice(target, 0L, 0L, false)
        : slice(target, range.get(0), range.get(count - 1), true);
  }

  /** {@code target[from..to]}; {@code to} is absent for the end. */
  public static Object slice(
      @Nullable Object target, @Nullable Object from, @Nullable Object to, boolean inclusive) {
    refuseUnlessSequence(target);
    long size =
        target instanceof NookList list ? list.size() : Strings.length(String.valueOf(target));
    long start = clipped(from, size);
    long end = to == Marker.ABSENT ? size : clipped(to, size);
    end = Math.max(start, inclusive && end < size ? end + 1 : end);
    if (target instanceof NookList list) {
      return list.slice(start, end);
    }
    return Strings.slice(String.valueOf(target), (int) start, (int) end);
  }

  private static long clipped(@Nullable Object end, long size) {
    if (!Values.isInteger(end)) {
      throw notAnInteger("the end of a slice", end);
    }
    if (end instanceof Long small ? small < 0 : Operators.less(end, 0L)) {
      throw NookError.index("a slice cannot have a negative end")
          .hint("Count from the length, as in `xs[len(xs) - 2..]` or `xs[0..<len(xs) - 1]`.");
    }
    return end instanceof Long small ? Math.min(small, size) : size;
  }

  /** One end of a range. */
  public static long bound(@Nullable Object end) {
    if (end instanceof Long small) {
      return small;
    }
    throw end instanceof BigInteger ? tooLong() : notAnInteger("the end of a range", end);
  }

  private static NookError tooLong() {
    return NookError.value("a range's ends and length must each be below 2 ** 63")
        .hint("Count with `while` instead.");
  }

  /** {@code from..to} or {@code from..<to}. */
  public static NookList range(long from, long to, boolean inclusive) {
    if (to < from) {
      return NookList.range(from, 1, 0);
    }
    long count = to - from + (inclusive ? 1 : 0);
    if (count < 0 || to - from < 0) {
      throw tooLong();
    }
    return NookList.range(from, 1, count);
  }

  /** What {@code for} runs over: a list itself, a string's characters or a scope's names. */
  public static NookList items(@Nullable Object source) {
    if (source instanceof NookList list) {
      return list.forLoop();
    }
    if (source instanceof Scope scope) {
      return scope.nameList();
    }
    if (!(source instanceof String text)) {
      if (source instanceof Value.Iterable iterable) {
        return iterable.items();
      }
      throw NookError.type("`for` cannot run over " + Values.describe(source))
          .hint(
              source instanceof Number
                  ? "To count, use a range: `for i in 0..<n` or `for i in 1..n`."
                  : "It takes a list, a range, a string or a scope.");
    }
    return Strings.characters(text);
  }

  /** As {@link #items}, for a loop, which takes them one by one and may stop early. */
  public static NookList walk(@Nullable Object source) {
    return isSequence(source) || !(source instanceof Value.Iterable iterable)
        ? items(source)
        : iterable.walk();
  }

  /** As {@link #values}, for a loop. */
  public static NookList walkValues(@Nullable Object source) {
    return source instanceof Scope || source instanceof Value.Mapping
        ? values(source)
        : walk(source);
  }

  /** A scope's names; null for anything else, whose keys are its indexes. */
  public static @Nullable Object keys(@Nullable Object source) {
    return source instanceof Scope || source instanceof Value.Mapping ? items(source) : null;
  }

  /** As {@link #items}, but a scope gives its values. */
  public static NookList values(@Nullable Object source) {
    if (source instanceof Scope scope) {
      return new NookList(scope.values());
    }
    return source instanceof Value.Mapping mapping ? mapping.values() : items(source);
  }

  /** A list itself, or the items of a value that can stand for one, such as a set; or else null. */
  public static @Nullable NookList asList(@Nullable Object value) {
    if (value instanceof NookList list) {
      return list;
    }
    return value instanceof Value.Iterable iterable && !(value instanceof Value.Mapping)
        ? iterable.items()
        : null;
  }

  /** Adds the items of {@code spread...} to a list or to a call's arguments. */
  public static void spread(NookList into, @Nullable Object spread) {
    NookList list = asList(spread);
    if (list == null) {
      throw NookError.type("`...` spreads a list, but this is " + Values.describe(spread))
          .hint(
              spread instanceof Scope
                  ? "Combine scopes with `merge(a, b)`."
                  : "Leave out the `...`.");
    }
    into.addAll(list);
  }

  /** The scope that {@code with}, {@code extend} or a pattern works on. */
  public static Scope scope(@Nullable Object value, String user) {
    if (value instanceof Scope scope) {
      return scope;
    }
    throw NookError.type(user + " needs a scope, but got " + Values.describe(value))
        .hint("A scope is made with braces, as in `{ a = 1 }`.");
  }
}

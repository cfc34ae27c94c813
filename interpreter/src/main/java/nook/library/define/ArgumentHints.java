package nook.library.define;

import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import org.jspecify.annotations.Nullable;

/** How to get the type that a library function wants from the value that it was given. */
public final class ArgumentHints {
  public static final String LIST = "a list";
  public static final String STRING = "a string";
  static final String INTEGER = "an integer";
  public static final String NUMBER = "a number";
  public static final String BLOCK = "a block";

  private ArgumentHints() {}

  static @Nullable String toGet(String wanted, @Nullable Object value) {
    if (wanted.equals(BLOCK)) {
      return "Write the code inside `#{ … }`, or name a function without calling it.";
    } else if (value == null) {
      return "Give null a stand-in with `??`, or test `x != null` first.";
    } else if (value instanceof Block) {
      return "The value that is worked on comes first. To use what a block gives, call it.";
    } else if (wanted.startsWith(LIST)) {
      return toGetList(value);
    } else if (value instanceof NookList) {
      return "To work on each item of a list, use `map`.";
    } else if (wanted.equals(STRING)) {
      return "`str(x)` makes text of any value.";
    } else if (wanted.equals(INTEGER) && value instanceof Double) {
      return "`round(x)` makes an integer of a float, and `div(a, b)` divides to one.";
    } else if ((wanted.equals(INTEGER) || wanted.equals(NUMBER)) && value instanceof String) {
      return "`int(text)` and `float(text)` make a number of text.";
    }
    return null;
  }

  private static @Nullable String toGetList(Object value) {
    if (value instanceof LazyTable) {
      return "`collect` fetches a query's rows as a list.";
    } else if (value instanceof Scope) {
      return "`keys(s)`, `values(s)` and `entries(s)` make a list of a scope.";
    }
    return value instanceof String ? "`split(text, \"\")` makes a list of its characters." : null;
  }
}

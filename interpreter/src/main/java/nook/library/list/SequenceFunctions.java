package nook.library.list;

import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.LazyTable;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Strings;
import nook.runtime.value.Operators;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The functions that pick from a list or a string by position. */
public final class SequenceFunctions extends Topic {
  public SequenceFunctions() {
    super("Lists", "head tail last take drop reverse indexOf");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "head" -> new Head();
      case "tail" -> new Tail();
      case "last" -> new Last();
      case "take" -> new Take();
      case "drop" -> new Drop();
      case "reverse" -> new Reverse();
      case "indexOf" -> new IndexOf();
      default -> unknown(name);
    };
  }

  private static final class Head extends End {

    Head() {
      super(
          "head(xs)",
          "Gives the first item or character; of none, it is an `IndexError`. `take` gives"
              + " several.",
          "head([3, 1, 2])",
          "3");
    }

    @Override
    long position(long size) {
      return 0;
    }
  }

  private static final class Tail extends Unary {

    Tail() {
      super("tail(xs)", "Gives all but the first item or character.", "tail([3, 1, 2])", "[1, 2]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      long size = size(this, xs);
      return slice(this, xs, Math.min(1, size), size);
    }
  }

  private static final class Last extends End {

    Last() {
      super(
          "last(xs)",
          "Gives the last item or character; of none, it is an `IndexError`.",
          "last(\"nook\")",
          "\"k\"");
    }

    @Override
    long position(long size) {
      return size - 1;
    }
  }

  private static final class Take extends Binary {

    Take() {
      super(
          "take(xs, n)",
          "Gives the first `n` items or characters, or all if there are fewer.",
          "take([3, 1, 2], 2)",
          "[3, 1]");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object n) {
      if (xs instanceof LazyTable query) {
        return query.take(count(1, n));
      }
      return slice(this, xs, 0, Math.min(size(this, xs), count(1, n)));
    }
  }

  private static final class Drop extends Binary {

    Drop() {
      super(
          "drop(xs, n)",
          "Gives all but the first `n` items or characters.",
          "drop(\"nook\", 1)",
          "\"ook\"");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object n) {
      long size = size(this, xs);
      return slice(this, xs, Math.min(size, count(1, n)), size);
    }
  }

  private static final class Reverse extends Unary {

    Reverse() {
      super(
          "reverse(xs)",
          "Gives the items or characters from last to first.",
          "reverse([3, 1, 2])",
          "[2, 1, 3]");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      long size = size(this, xs);
      if (xs instanceof String text) {
        return new StringBuilder(text).reverse().toString();
      }
      NookList list = list(0, xs);
      if (list.isRange()) {
        return NookList.range(Ranges.at(list, size - 1), -Ranges.step(list), size);
      }
      @Nullable Object[] items = new Object[list.used];
      for (int i = 0; i < items.length; i++) {
        items[i] = list.held(items.length - 1 - i);
      }
      return new NookList(items);
    }
  }

  private static final class IndexOf extends Binary {

    IndexOf() {
      super(
          "indexOf(xs, item)",
          "Gives the index at which an item first stands in a list, or a piece of text in a string,"
              + " or null.",
          "[indexOf([3, 1, 2], 2), indexOf(\"nook\", \"x\")]",
          "[2, null]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object xs, @Nullable Object item) {
      if (xs instanceof String text) {
        int offset = Strings.indexOf(text, string(1, item), 0);
        return offset < 0 ? null : (Object) (long) text.codePointCount(0, offset);
      }
      long size = size(this, xs);
      NookList list = list(0, xs);
      if (list.isRange()) {
        return Ranges.indexOf(list, item);
      }
      Machine machine = machine();
      for (int i = 0; i < size; i++) {
        machine.poll();
        if (Operators.equal(item, list.held(i))) {
          return (long) i;
        }
      }
      return null;
    }
  }

  private abstract static class End extends Unary {
    End(String signature, String sentence, String example, String result) {
      super(signature, sentence, example, result);
    }

    abstract long position(long size);

    @Override
    public final Object call2(Object receiver, @Nullable Object xs, @Nullable Object n) {
      throw NookError.type(quoted() + " gives one item, so it takes no count")
          .hint("`take(xs, n)` gives the first few, and `drop(xs, n)` all but those.");
    }

    @Override
    protected final @Nullable Object run(@Nullable Object xs) {
      long size = size(this, xs);
      if (size == 0) {
        throw Indexes.empty(quoted(), Values.type(xs));
      }
      long position = position(size);
      if (position == 0 && !(xs instanceof NookList) && xs instanceof Value.Collection first) {
        return first.contents(1).get(0);
      }
      return xs instanceof String
          ? slice(this, xs, position, position + 1)
          : list(0, xs).get(position);
    }
  }

  private static long size(Builtin function, @Nullable Object xs) {
    if (xs instanceof NookList list) {
      return list.size();
    } else if (xs instanceof String text) {
      return Strings.length(text);
    } else if (xs instanceof Value.Iterable && !(xs instanceof Value.Mapping)) {
      return xs instanceof Value.Sized sized ? sized.size() : function.list(0, xs).size();
    }
    throw function.wrong(0, xs, "a list or a string");
  }

  private static Object slice(Builtin function, @Nullable Object xs, long from, long to) {
    return xs instanceof String text
        ? text.substring(Strings.offset(text, (int) from), Strings.offset(text, (int) to))
        : function.list(0, xs).slice(from, to);
  }
}

package nook.library.core;

import static nook.runtime.value.Marker.ABSENT;

import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.library.list.Indexes;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The functions on scopes. */
public final class ScopeFunctions extends Topic {
  public ScopeFunctions() {
    super("Scopes", "keys values entries fromEntries get set remove parent own merge freeze");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "keys" -> new Keys();
      case "values" -> new ValuesOf();
      case "entries" -> new Entries();
      case "fromEntries" -> new FromEntries();
      case "get" -> new Get();
      case "set" -> new Set();
      case "remove" -> new Remove();
      case "parent" -> new Parent();
      case "own" -> new Own();
      case "merge" -> new Merge();
      case "freeze" -> new Freeze();
      default -> unknown(name);
    };
  }

  private static final class Keys extends Unary {
    Keys() {
      super(
          "keys(s)",
          "Gives a scope's own public names or a map's keys, in order.",
          "keys({ a = 1, b = 2 })",
          "[\"a\", \"b\"]");
    }

    @Override
    protected Object run(@Nullable Object s) {
      return s instanceof Value.Mapping map ? map.items() : scope(0, s).nameList();
    }
  }

  private static final class ValuesOf extends Unary {
    ValuesOf() {
      super(
          "values(s)",
          "Gives the values of a scope's own public names or of a map, in order.",
          "values({ a = 1, b = 2 })",
          "[1, 2]");
    }

    @Override
    protected Object run(@Nullable Object s) {
      return s instanceof Value.Mapping map ? map.values() : new NookList(scope(0, s).values());
    }
  }

  private static final class Entries extends Unary {
    Entries() {
      super(
          "entries(s)",
          "Gives a `[name, value]` pair for each of a scope's own public names or a map's keys.",
          "entries({ a = 1, b = 2 })",
          "[[\"a\", 1], [\"b\", 2]]");
    }

    @Override
    protected Object run(@Nullable Object s) {
      Object source = s instanceof Value.Mapping ? s : scope(0, s);
      NookList keys = Access.items(source);
      @Nullable Object[] pairs = Access.values(source).toArray();
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] = new NookList(new Object[] {keys.get(i), pairs[i]});
      }
      return new NookList(pairs);
    }
  }

  private static final class FromEntries extends Unary {
    FromEntries() {
      super(
          "fromEntries(pairs)",
          "Makes a scope of `[name, value]` pairs. Of two with one name, the later wins.",
          "zip([\"a\", \"b\"], [1, 2]) | fromEntries",
          "{ a = 1, b = 2 }");
    }

    @Override
    protected Object run(@Nullable Object pairs) {
      NookList list = list(0, pairs);
      Scope scope = new Scope();
      for (long i = 0; i < list.size(); i++) {
        machine().poll();
        if (!(list.get(i) instanceof NookList pair
            && pair.size() == 2
            && pair.get(0) instanceof String name)) {
          throw NookError.type(
                  "`fromEntries` needs `[name, value]` pairs, but item "
                      + i
                      + " is "
                      + Repr.brief(list.get(i)))
              .hint("Each item must be a list of two, and the first of them a string.");
        }
        scope.putKey(name, pair.get(1));
      }
      return scope;
    }
  }

  private static final class Get extends Ternary {
    Get() {
      super(
          "get(s, name, fallback = null)",
          "Gives the value of an own public name or a map's key, or a list's item at an index, or"
              + " else the fallback.",
          "get({ a = 1 }, \"b\", 0)",
          "0");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object s, @Nullable Object name, @Nullable Object fallback) {
      if (s instanceof NookList list) {
        long index = Indexes.fromEnd(integer(1, name), list.size());
        return index >= 0 && index < list.size() ? list.get(index) : fallback;
      }
      Object value =
          !(s instanceof Scope) && s instanceof Value.Mapping map
              ? map.get(name)
              : scope(0, s).get(string(1, name));
      return value == ABSENT ? fallback : value;
    }
  }

  private static final class Set extends Ternary {
    Set() {
      super(
          "set(s, name, value)",
          "Assigns a public name in a scope, a key in a map or an item in a list, and gives what it"
              + " changed.",
          "{ a = 1 } | set(\"b\", 2)",
          "{ a = 1, b = 2 }");
    }

    @Override
    protected @Nullable Object run(
        @Nullable Object s, @Nullable Object name, @Nullable Object value) {
      if (s instanceof NookList list) {
        list.set(Indexes.item(integer(1, name), list), value);
      } else if (s instanceof Value.Mapping map) {
        map.put(name, value);
      } else {
        scope(0, s).putKey(string(1, name), value);
      }
      return s;
    }
  }

  private static final class Remove extends Binary {
    Remove() {
      super(
          "remove(s, name)",
          "Takes a name out of a scope, a key out of a map, an item out of a set, or the item at an"
              + " index out of a list, and gives its value.",
          "s = { a = 1, b = 2 }\n[remove(s, \"a\"), s]",
          "[1, { b = 2 }]");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s, @Nullable Object name) {
      if (s instanceof NookList list) {
        if (!Values.isInteger(name)) {
          throw wrong(1, name, "an index")
              .hint("To take out a value, write `remove(xs, indexOf(xs, value))`.");
        }
        return list.removeAt(Indexes.item(integer(1, name), list));
      } else if (s instanceof Value.Collection collection) {
        return collection.remove(name);
      }
      Scope scope = scope(0, s);
      String key = string(1, name);
      Object value = scope.remove(key);
      if (value == ABSENT) {
        String nearest = Spelling.nearest(key, scope.names());
        throw NookError.name("this scope has no name " + Repr.brief(key) + " of its own to remove")
            .hint(
                nearest == null
                    ? "Test for it first: `if name in s { remove(s, name) }`."
                    : "Did you mean " + Repr.of(nearest) + "?");
      }
      return value;
    }
  }

  private static final class Parent extends Unary {
    Parent() {
      super(
          "parent(s)",
          "Gives the scope that a scope inherits from, or null.",
          "base = { a = 1 }\nparent(extend base { b = 2 })",
          "{ a = 1 }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s) {
      return scope(0, s).parent;
    }
  }

  private static final class Own extends Unary {
    Own() {
      super(
          "own(s)",
          "Gives a copy of a scope's own public names that inherits nothing.",
          "base = { a = 1 }\nown(extend base { b = 2 })?.a ?? \"gone\"",
          "\"gone\"");
    }

    @Override
    protected Object run(@Nullable Object s) {
      return scope(0, s).copy();
    }
  }

  private static final class Merge extends Builtin {
    Merge() {
      super(
          "merge(scopes...)",
          "Gives a new scope with the own public names of all the scopes. The last value of a name"
              + " wins.",
          "merge({ a = 1, b = 2 }, { b = 3 })",
          "{ a = 1, b = 3 }");
    }

    @Override
    protected Object invoke(@Nullable Object[] values) {
      NookList scopes = list(0, values[0]);
      Scope merged = scopes.used == 0 ? new Scope() : scope(0, scopes.held(0)).copy();
      for (int i = 1; i < scopes.used; i++) {
        machine().poll();
        addAll(merged, scope(0, scopes.held(i)));
      }
      return merged;
    }

    @Override
    public Object call2(Object receiver, @Nullable Object a, @Nullable Object b) {
      Scope merged = scope(0, a).copy();
      addAll(merged, scope(0, b));
      return merged;
    }

    private static void addAll(Scope merged, Scope more) {
      boolean fromData = more.shape.isDictionary();
      for (String name : more.names()) {
        if (fromData) {
          merged.putKey(name, more.get(name));
        } else {
          merged.put(name, more.get(name));
        }
      }
    }
  }

  private static final class Freeze extends Unary {
    Freeze() {
      super(
          "freeze(s)",
          "Makes a scope, a list or a collection read-only, and gives it. What it holds is not"
              + " frozen.",
          "s = freeze({ a = 1 })\ntry { s.a = 2 } catch e { e.kind }",
          "\"TypeError\"");
    }

    @Override
    protected @Nullable Object run(@Nullable Object s) {
      if (s instanceof NookList list) {
        list.freeze();
      } else if (s instanceof Value.Collection collection) {
        collection.freeze();
      } else {
        scope(0, s).freeze();
      }
      return s;
    }
  }
}

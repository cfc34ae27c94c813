package nook.runtime.scope;

import static nook.runtime.value.Marker.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.GrowingText;
import org.jspecify.annotations.Nullable;

/**
 * Names with values, in the order of their first assignment, and perhaps a parent to inherit from.
 *
 * <p>A scope is a {@link Shape} and its values: the first few in fields, and the rest in an array.
 * Used as a dictionary it turns into a {@link NameTable}, which is then its only value. A root's
 * table holds its bindings. Look-ups give {@code Marker#ABSENT} on a miss.
 */
public class Scope {
  /** How many values are in fields. With six, no scope is larger than it would be with none. */
  public static final int FIELDS = 6;

  private static final Object[] NO_VALUES = {};

  /** For engines. */
  public Shape shape;

  /** For engines: the first values, as {@link #shape} lays them out. */
  public @Nullable Object value0;

  public @Nullable Object value1;
  public @Nullable Object value2;
  public @Nullable Object value3;
  public @Nullable Object value4;
  public @Nullable Object value5;

  /** For engines: the values after those, perhaps with room to spare. */
  public @Nullable Object[] rest = NO_VALUES;

  /** What this inherits from: the scope it was written in, or the base of its {@code extend}. */
  public final @Nullable Scope parent;

  /** An empty scope that inherits nothing. */
  public Scope() {
    this(Shape.EMPTY, null);
  }

  /** For engines: a scope whose values are yet to be set. */
  public Scope(Shape shape, @Nullable Scope parent) {
    this.shape = shape;
    this.parent = parent;
  }

  /** A scope with room for a value for each of a shape's names, which {@link #setAt} is to set. */
  public static Scope blank(Shape shape, @Nullable Scope parent) {
    Scope scope = new Scope(shape, parent);
    if (shape.size() > FIELDS) {
      scope.rest = new Object[shape.size() - FIELDS];
    }
    return scope;
  }

  /** A scope with a value for each of a shape's names. */
  public Scope(Shape shape, @Nullable Object[] values, @Nullable Scope parent) {
    this(shape, parent);
    if (values.length > FIELDS) {
      rest = Arrays.copyOfRange(values, FIELDS, values.length);
    }
    for (int i = 0; i < Math.min(values.length, FIELDS); i++) {
      setAt(i, values[i]);
    }
  }

  /** The value at one of the shape's indexes. */
  public final @Nullable Object at(int index) {
    return shape.isGrowing() ? GrowingText.finished(held(index)) : held(index);
  }

  final @Nullable Object held(int index) {
    return switch (index) {
      case 0 -> value0;
      case 1 -> value1;
      case 2 -> value2;
      case 3 -> value3;
      case 4 -> value4;
      case 5 -> value5;
      default -> rest[index - FIELDS];
    };
  }

  /** Replaces the value at one of the shape's indexes, even if the scope is frozen. */
  public final void setAt(int index, @Nullable Object value) {
    switch (index) {
      case 0 -> value0 = value;
      case 1 -> value1 = value;
      case 2 -> value2 = value;
      case 3 -> value3 = value;
      case 4 -> value4 = value;
      case 5 -> value5 = value;
      default -> rest[index - FIELDS] = value;
    }
  }

  /** The value of an own public name. */
  public final @Nullable Object get(String name) {
    return own(name, false);
  }

  /** The value of an own name, which may be private if {@code bare}. */
  public final @Nullable Object own(String name, boolean bare) {
    if (shape.isDictionary()) {
      int entry = entry(name, bare);
      Object held = entry < 0 ? ABSENT : table().value(entry);
      return held instanceof RootBinding binding ? binding.get() : held;
    }
    int index = shape.indexOf(name);
    return index < 0 || (shape.isPrivate(index) && !bare) ? ABSENT : at(index);
  }

  /** Whether this has an own public name. */
  public final boolean has(String name) {
    return holds(name, false);
  }

  /** Whether this has an own name, which may be private if {@code bare}. */
  public final boolean holds(String name, boolean bare) {
    if (shape.isDictionary()) {
      return entry(name, bare) >= 0;
    }
    int index = shape.indexOf(name);
    return index >= 0 && (bare || !shape.isPrivate(index));
  }

  private int entry(String name, boolean bare) {
    NameTable table = table();
    int entry = table.find(name);
    return entry >= 0 && !bare && table.isPrivate(entry) ? -1 : entry;
  }

  /** What a dot finds: an own public name, or else an inherited one. */
  public final @Nullable Object lookUp(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Object found = scope.get(name);
      if (found != ABSENT) {
        return found;
      }
    }
    return ABSENT;
  }

  /** What {@code ?.} finds: an own public name, or else one that came through {@code extend}. */
  public final @Nullable Object extended(String name) {
    for (Scope scope = this; scope != null; scope = scope.shape.isHeir() ? scope.parent : null) {
      Object found = scope.get(name);
      if (found != ABSENT) {
        return found;
      }
    }
    return ABSENT;
  }

  /** The own public names, in order, as they are now. Do not change the list. */
  public final List<String> names() {
    return shape.isDictionary() ? table().names(false, Integer.MAX_VALUE) : shape.publicNames();
  }

  /** The same as a new Nook list. */
  public final NookList nameList() {
    if (!shape.isDictionary()) {
      return new NookList(shape.publicNames().toArray());
    }
    Object[] names = new Object[table().size()];
    table().copyNames(false, names);
    return new NookList(names);
  }

  /** The values of {@link #names}, in a new array. */
  public final @Nullable Object[] values() {
    if (shape.isDictionary() && !(this instanceof Root)) {
      return table().values();
    }
    List<String> names = names();
    @Nullable Object[] values = new Object[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = values.length == shape.size() ? at(i) : get(names.get(i));
    }
    return values;
  }

  /** The own names, the private ones too. */
  public final List<String> allNames() {
    if (shape.isDictionary()) {
      return table().names(true, Integer.MAX_VALUE);
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < shape.size(); i++) {
      names.add(shape.name(i));
    }
    return names;
  }

  /** How many own public names there are. */
  public final int size() {
    return shape.isDictionary() ? table().size() : shape.publicNames().size();
  }

  /** Assigns a public name, as a dot does. For names that many scopes have alike. */
  public final void put(String name, @Nullable Object value) {
    store(name, value, false, false);
  }

  /** Assigns a public name, as an index does. For names that come from data. */
  public final void putKey(String name, @Nullable Object value) {
    store(name, value, false, true);
  }

  /** Assigns as {@code name = value} does inside this scope: a new {@code _name} is private. */
  public final void assign(String name, @Nullable Object value) {
    store(name, value, true, false);
  }

  private void store(String name, @Nullable Object value, boolean bare, boolean fromData) {
    refuseIfFrozen(name);
    if (shape.isDictionary()) {
      storeInTable(name, value, bare);
    } else {
      storeInShape(name, value, bare, fromData);
    }
  }

  private void storeInShape(String name, @Nullable Object value, boolean bare, boolean fromData) {
    int index = shape.indexOf(name);
    if (index >= 0) {
      refuseIfPrivate(name, shape.isPrivate(index) && !bare);
      setAt(index, value);
    } else if (!fromData && shape.size() < Shape.MOST_NAMES) {
      append(shape.with(name, bare && name.startsWith("_")), shape.size(), value);
    } else {
      becomeDictionary();
      storeInTable(name, value, bare);
    }
  }

  private void storeInTable(String name, @Nullable Object value, boolean bare) {
    NameTable table = table();
    int entry = table.find(name);
    if (entry < 0) {
      define(name, value, bare && name.startsWith("_"));
      return;
    }
    refuseIfPrivate(name, !bare && table.isPrivate(entry));
    if (table.value(entry) instanceof RootBinding binding) {
      binding.set(value);
    } else {
      table.set(entry, value);
    }
  }

  /** Adds a name to a dictionary. */
  void define(String name, @Nullable Object value, boolean hidden) {
    table().add(name, value, hidden);
  }

  /** Adds the last name of {@code next}, whose place is {@code index}. */
  final void append(Shape next, int index, @Nullable Object value) {
    makeRoomFor(index);
    setAt(index, value);
    shape = next;
  }

  /** For engines: makes sure that there is a place for the next value. */
  public final void makeRoomFor(int index) {
    if (index - FIELDS >= rest.length) {
      rest = Arrays.copyOf(rest, Math.max(4, 2 * rest.length));
    }
  }

  /** Takes out an own public name, and gives its value. */
  public final @Nullable Object remove(String name) {
    refuseIfFrozen(name);
    Object value = get(name);
    if (value != ABSENT) {
      becomeDictionary();
      int entry = table().find(name);
      if (table().value(entry) instanceof RootBinding binding) {
        binding.clear();
      }
      table().remove(entry);
    }
    return value;
  }

  /** A copy of the own public names that inherits nothing. */
  public final Scope copy() {
    if (!shape.isDictionary() && !shape.isFrozen() && !shape.isHeir() && size() == shape.size()) {
      return widened(shape);
    }
    Scope copy = new Scope();
    for (String name : names()) {
      copy.store(name, get(name), false, shape.isDictionary());
    }
    return copy;
  }

  /** As {@link #blank}, with this one's values first. This must not be a dictionary. */
  public final Scope widened(Shape wider) {
    Scope twin = new Scope(wider, null);
    twin.value0 = value0;
    twin.value1 = value1;
    twin.value2 = value2;
    twin.value3 = value3;
    twin.value4 = value4;
    twin.value5 = value5;
    if (wider.size() > FIELDS) {
      twin.rest = Arrays.copyOf(rest, wider.size() - FIELDS);
    }
    return twin;
  }

  public void freeze() {
    shape = shape.frozen();
  }

  public final boolean isFrozen() {
    return shape.isFrozen();
  }

  final void refuseIfFrozen(String name) {
    if (shape.isFrozen()) {
      throw NookError.type("`" + name + "` cannot be changed, because its scope is frozen")
          .hint("Make a scope that you can change with `own(s)` or `extend s { … }`.");
    }
  }

  private static void refuseIfPrivate(String name, boolean refuse) {
    if (refuse) {
      throw NookError.name("`" + name + "` is private, so it cannot be assigned from outside")
          .hint("Enter the scope to change it: `with s { " + name + " = … }`.");
    }
  }

  /** Moves the names to a hash table, as a new name by index does. */
  public final void becomeDictionary() {
    if (shape.isDictionary()) {
      return;
    }
    NameTable table = new NameTable();
    for (int i = 0; i < shape.size(); i++) {
      table.add(shape.name(i), at(i), shape.isPrivate(i));
    }
    shape = shape.asDictionary();
    for (int i = 0; i < FIELDS; i++) {
      setAt(i, i == 0 ? table : null);
    }
    rest = NO_VALUES;
  }

  @SuppressWarnings("NullAway") // A dictionary's first value is always its table.
  final NameTable table() {
    return (NameTable) value0;
  }
}

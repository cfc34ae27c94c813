package nook.runtime.value;

import java.util.List;
import java.util.Map;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.TypeErrors;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/**
 * A value that is none of the eight built-in types: a set, say, or a Java object.
 *
 * <p>Each place that switches on a value ends in this interface or throws. The nested interfaces
 * add what a value can do. Unless it is a {@link Collection}, {@code ==} is its {@code equals}.
 * Nothing here may run Nook code, but for the methods of a collection that change it.
 */
public interface Value {
  /** What {@code type(value)} gives. Saved files hold it too. */
  String type();

  /** What a message calls it, after "a". */
  default String noun() {
    return type();
  }

  /** What {@code repr} and {@code print} give. */
  String text();

  /** The names that a dot reaches, for completion and hints. */
  default List<String> members() {
    return List.of();
  }

  /** {@code value.name}, or absent. Completion asks too, so it changes nothing. */
  default @Nullable Object member(String name) {
    return Marker.ABSENT;
  }

  /** Whether one of the members is a block, for a value whose others may be costly to read. */
  default boolean isMethod(String name) {
    return member(name) instanceof Block;
  }

  /** {@code value.name = to}. Tells whether there is such a member to assign. */
  default boolean setMember(String name, @Nullable Object to) {
    return false;
  }

  /** Forms by MIME type, as a {@link Media} has, which show beside the text. */
  default Map<String, String> forms() {
    return Map.of();
  }

  /** Whether the running cell has already shown it, as it does a widget that it makes. */
  default boolean isOnScreen() {
    return false;
  }

  /**
   * What a data file holds in its place, or absent if none can. It may have other values inside.
   */
  default @Nullable Object data() {
    return Marker.ABSENT;
  }

  /**
   * All that there is to it, as values that {@link #restore} takes; null if it cannot be saved.
   * Users' files keep these, so a later release must still accept them.
   */
  default @Nullable NookList saved() {
    return null;
  }

  /**
   * Fills the blank value that this type's topic made, with parts from a file that may be damaged.
   */
  default void restore(NookList parts) {
    throw new UnsupportedOperationException(type());
  }

  /** {@code len} counts it. */
  interface Sized extends Value {
    long size();
  }

  /** {@code for} runs over it, {@code ...} spreads it, and list functions walk it. */
  @SuppressWarnings("JavaLangClash") // It is always written as Value.Iterable.
  interface Iterable extends Value {
    /** A new list of the items. */
    NookList items();

    /** What {@code for} runs over, which may be {@link NookList#drawnFrom drawn} as it goes. */
    default NookList walk() {
      return items();
    }
  }

  /** It is indexed by position, from 0 to below its size. */
  interface Indexed extends Sized {
    @Nullable Object at(long index);

    void setAt(long index, @Nullable Object item);
  }

  /** It can be called. */
  interface Callable extends Value {
    Block block();
  }

  /** It opens as a table. */
  interface Tabular extends Value {
    /** A list or a scope to draw in its place. */
    Object table();

    /** How much there is, such as {@code 3 items}. */
    String extent();
  }

  /**
   * It holds other values, perhaps itself, and is written as a call such as {@code setOf([1])}. It
   * is a class, since the JVM is slow to test one object for several interfaces in turn.
   */
  abstract class Collection implements Sized, Iterable, Tabular {
    /** The first items of the list that stands in that call. */
    public abstract NookList contents(long most);

    /** Another's contents in the order of this one's, if the two may be equal; otherwise null. */
    public abstract @Nullable NookList aligned(Collection other);

    /** A hash that is the same for collections that are {@code ==}. */
    public abstract int contentHash();

    /** What follows the list in that call, such as {@code , by = "cost"}. */
    public String options() {
      return "";
    }

    /** {@code item in value}. */
    public abstract boolean contains(@Nullable Object item);

    /** The same, for which an integer may need no box. */
    public boolean containsInteger(long item) {
      return contains(item);
    }

    /** {@code push(value, item)}. */
    public void push(@Nullable Object item) {
      throw TypeErrors.unsupported("push", this);
    }

    /** {@code remove(value, item)}, which gives what it took out. */
    public @Nullable Object remove(@Nullable Object item) {
      throw TypeErrors.unsupported("remove", this);
    }

    /** {@code pop(value)}. */
    public @Nullable Object pop() {
      throw TypeErrors.unsupported("pop", this);
    }

    /** The error for a change to one that is frozen. */
    public NookError frozen() {
      return NookError.type("this " + type() + " is frozen")
          .hint("Make a copy that you can change with `" + type() + "Of(…)`.");
    }

    /** Refuses every later change. */
    public abstract void freeze();

    @Override
    public NookList items() {
      return contents(size());
    }

    @Override
    public String text() {
      return Repr.of(this);
    }

    @Override
    public Object data() {
      return contents(size());
    }

    @Override
    public Object table() {
      return contents(size());
    }

    @Override
    public String extent() {
      return Repr.count(size(), "item");
    }
  }

  /** It is indexed by key, as a scope is by name. Its items are its keys. */
  interface Mapping extends Iterable {
    /** The value under a key, or absent. */
    @Nullable Object get(@Nullable Object key);

    /** The same, for which an integer may need no box. */
    default @Nullable Object getInteger(long key) {
      return get(key);
    }

    void put(@Nullable Object key, @Nullable Object value);

    /** The same, for which an integer may need no box. */
    default void putInteger(long key, @Nullable Object value) {
      put(key, value);
    }

    /** A new list of the values, in the order of the keys. */
    NookList values();
  }
}

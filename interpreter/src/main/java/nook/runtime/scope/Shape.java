package nook.runtime.scope;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of a scope in order, which of them are private, and whether the scope is frozen or was
 * made by {@code extend}. Scopes that were built alike share one, so a single comparison tells an
 * inline cache where a value is.
 *
 * <p>What a shape says never changes. Shapes are interned for the whole JVM, under a lock and
 * weakly, so sessions cannot tell that they share them and unused ones are collected.
 */
public final class Shape {
  /** A scope that grows past this many names, one at a time, becomes a dictionary. */
  static final int MOST_NAMES = 128;

  private static final int SEARCHED_IN_ORDER = 8;
  private static final int FROZEN = 1;
  private static final int HEIR = 2;
  private static final int DICTIONARY = 4;
  private static final int GROWING = 8;
  private static final int FLAGS = 4;

  public static final Shape EMPTY = new Shape(null, new String[0], new boolean[0], 0);
  public static final Shape EMPTY_HEIR = EMPTY.flagged(HEIR);

  // Keeps the way to this shape alive for as long as the shape is.
  @SuppressWarnings("unused")
  private final @Nullable Shape previous;

  private final String[] names;
  private final boolean[] hidden;
  private final int flags;
  private final List<String> publicNames;
  private final Map<String, WeakReference<Shape>> successors = new HashMap<>(2);
  private final @Nullable Shape[] variants = new Shape[FLAGS];
  private volatile @Nullable Map<String, Integer> indexes;
  private int sweepAt = 16;

  // Read without the lock: a shape's meaning is in final fields, so a race is harmless.
  private @Nullable WeakReference<Shape> lastSuccessor;

  private Shape(@Nullable Shape previous, String[] names, boolean[] hidden, int flags) {
    this.previous = previous;
    this.names = names;
    this.hidden = hidden;
    this.flags = flags;
    String[] shown = new String[names.length];
    int count = 0;
    for (int i = 0; i < names.length; i++) {
      if (!hidden[i]) {
        shown[count++] = names[i];
      }
    }
    publicNames = List.of(Arrays.copyOf(shown, count));
  }

  /** The shape with these distinct public names, for making many scopes alike. */
  public static Shape of(List<String> names) {
    if (names.size() > MOST_NAMES) {
      return new Shape(null, names.toArray(new String[0]), new boolean[names.size()], 0);
    }
    Shape shape = EMPTY;
    for (String name : names) {
      shape = shape.with(name, false);
    }
    return shape;
  }

  /** How many names there are, the private ones too. */
  public int size() {
    return names.length;
  }

  public String name(int index) {
    return names[index];
  }

  public boolean isPrivate(int index) {
    return hidden[index];
  }

  List<String> publicNames() {
    return publicNames;
  }

  /** Where a name's value is, be the name private or not; -1 if it is not here. */
  public int indexOf(String name) {
    if (names.length <= SEARCHED_IN_ORDER) {
      for (int i = 0; i < names.length; i++) {
        if (names[i].equals(name)) {
          return i;
        }
      }
      return -1;
    }
    Map<String, Integer> known = indexes;
    if (known == null) {
      known = new HashMap<>();
      for (int i = 0; i < names.length; i++) {
        known.put(names[i], i);
      }
      indexes = known;
    }
    Integer index = known.get(name);
    return index == null ? -1 : index;
  }

  public boolean isFrozen() {
    return (flags & FROZEN) != 0;
  }

  /** Whether the scope's parent is the base of an {@code extend}, not its surroundings. */
  public boolean isHeir() {
    return (flags & HEIR) != 0;
  }

  /** Whether the scope keeps its names in a hash map, so that this shape lists none. */
  public boolean isDictionary() {
    return (flags & DICTIONARY) != 0;
  }

  /**
   * Whether a value may be a {@link GrowingText}, so that it must be read with {@link Scope#at}.
   */
  public boolean isGrowing() {
    return (flags & GROWING) != 0;
  }

  Shape growing() {
    return isGrowing() ? this : flagged(GROWING);
  }

  Shape frozen() {
    return isFrozen() ? this : flagged(FROZEN);
  }

  Shape asDictionary() {
    return (isHeir() ? EMPTY_HEIR : EMPTY).flagged(DICTIONARY);
  }

  private synchronized Shape flagged(int flag) {
    int place = Integer.numberOfTrailingZeros(flag);
    Shape variant = variants[place];
    if (variant == null) {
      boolean keepsNames = flag != DICTIONARY;
      variant = new Shape(this, keepsNames ? names : new String[0], hidden, flags | flag);
      variants[place] = variant;
    }
    return variant;
  }

  /** This shape with one more name. */
  public Shape with(String name, boolean isPrivate) {
    WeakReference<Shape> recent = lastSuccessor;
    Shape last = recent == null ? null : recent.get();
    if (last != null && last.hidden[size()] == isPrivate && last.names[size()].equals(name)) {
      return last;
    }
    return successor(name, isPrivate);
  }

  private synchronized Shape successor(String name, boolean isPrivate) {
    String key = (isPrivate ? "-" : "+").concat(name);
    WeakReference<Shape> reference = successors.get(key);
    Shape next = reference == null ? null : reference.get();
    if (next == null) {
      String[] moreNames = Arrays.copyOf(names, size() + 1);
      boolean[] moreHidden = Arrays.copyOf(hidden, size() + 1);
      moreNames[size()] = name;
      moreHidden[size()] = isPrivate;
      next = new Shape(this, moreNames, moreHidden, flags);
      reference = new WeakReference<>(next);
      successors.put(key, reference);
      if (successors.size() > sweepAt) {
        sweepAt = WeakMaps.sweep(successors);
      }
    }
    lastSuccessor = reference;
    return next;
  }
}

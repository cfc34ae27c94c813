package nook.library.json;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import nook.json.JsonBuilder;
import nook.library.number.NumberParser;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import org.jspecify.annotations.Nullable;

/** Makes the lists, scopes and big integers of one JSON text. */
final class ValueBuilder implements JsonBuilder {
  /** With more names than this, a text's new names are taken to be data and get no shapes. */
  private static final int MOST_SHAPED_NAMES = 2000;

  private static final int CACHED_SHAPES = 256;

  private final Machine machine;
  private final Set<String> shapedNames = new HashSet<>();

  /** Recent shapes by the hash of their names, so that most records are made in one step. */
  private final @Nullable Shape[] shapes = new Shape[CACHED_SHAPES];

  ValueBuilder(Machine machine) {
    this.machine = machine;
  }

  @Override
  public Object array(@Nullable Object[] items) {
    return new NookList(items);
  }

  @Override
  public Object object(@Nullable Object[] members, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i += 2) {
      hash = 31 * hash + Objects.hashCode(members[i]);
    }
    int slot = (hash ^ hash >>> 16) & (CACHED_SHAPES - 1);
    Shape shape = shapes[slot];
    if (shape == null || !fits(shape, members, from, to)) {
      Scope scope = nameByName(members, from, to);
      shapes[slot] = scope.shape.isDictionary() ? shape : scope.shape;
      return scope;
    }
    Scope scope = Scope.blank(shape, null);
    for (int i = 0; i < shape.size(); i++) {
      scope.setAt(i, members[from + 2 * i + 1]);
    }
    return scope;
  }

  private static boolean fits(Shape shape, @Nullable Object[] members, int from, int to) {
    boolean fits = 2 * shape.size() == to - from;
    for (int i = 0; fits && i < shape.size(); i++) {
      fits = shape.name(i).equals(members[from + 2 * i]);
    }
    return fits;
  }

  private Scope nameByName(@Nullable Object[] members, int from, int to) {
    Scope scope = new Scope();
    for (int i = from; i < to; i += 2) {
      machine.poll();
      String name = String.valueOf(members[i]);
      if (shapedNames.size() < MOST_SHAPED_NAMES) {
        shapedNames.add(name);
      }
      if (shapedNames.contains(name)) {
        scope.put(name, members[i + 1]);
      } else {
        scope.putKey(name, members[i + 1]);
      }
    }
    return scope;
  }

  @Override
  public Object longInteger(String digits) {
    return NumberParser.integer(digits, 10);
  }

  @Override
  public void poll() {
    machine.poll();
  }
}

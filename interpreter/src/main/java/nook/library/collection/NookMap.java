package nook.library.collection;

import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.scope.Shape;
import nook.runtime.text.Repr;
import nook.runtime.value.Access;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Values under keys of any data, in the order of first insertion. */
final class NookMap extends Keyed implements Value.Mapping {
  @Override
  public String type() {
    return "map";
  }

  @Override
  Keyed empty() {
    return new NookMap();
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return table.get(key);
  }

  @Override
  public @Nullable Object getInteger(long key) {
    return table.getInteger(key);
  }

  @Override
  public void put(@Nullable Object key, @Nullable Object value) {
    changing().put(key, value);
  }

  @Override
  public void putInteger(long key, @Nullable Object value) {
    changing().putInteger(key, value);
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    Object value = changing().remove(key);
    if (value == Marker.ABSENT) {
      throw Access.missingKey(this, key);
    }
    return value;
  }

  @Override
  public NookList values() {
    return table.values(size());
  }

  @Override
  public NookList contents(long most) {
    NookList pairs = table.keys(most);
    NookList values = table.values(most);
    for (int i = 0; i < pairs.used; i++) {
      pairs.set(i, NookList.of(pairs.get(i), values.get(i)));
    }
    return pairs;
  }

  @Override
  public @Nullable NookList aligned(Value.Collection other) {
    NookList pairs = items();
    for (int i = 0; i < pairs.used; i++) {
      Object value = ((NookMap) other).get(pairs.get(i));
      if (value == Marker.ABSENT) {
        return null;
      }
      pairs.set(i, NookList.of(pairs.get(i), value));
    }
    return pairs;
  }

  /** A scope if every key is a string, and otherwise the pairs. */
  @Override
  public Object data() {
    NookList keys = items();
    NookList values = values();
    Scope scope = new Scope();
    for (int i = 0; i < keys.used; i++) {
      if (!(keys.get(i) instanceof String name)) {
        return contents(size());
      }
      scope.putKey(name, values.get(i));
    }
    return scope;
  }

  @Override
  public Object table() {
    Shape shape = Shape.EMPTY.with("key", false).with("value", false);
    NookList rows = items();
    NookList values = values();
    for (int i = 0; i < rows.used; i++) {
      rows.set(i, new Scope(shape, new Object[] {rows.get(i), values.get(i)}, null));
    }
    return rows;
  }

  @Override
  public String extent() {
    return Repr.count(size(), "key");
  }
}

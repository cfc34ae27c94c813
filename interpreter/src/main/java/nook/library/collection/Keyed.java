package nook.library.collection;

import nook.runtime.collection.NookList;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What a set and a map share: a table of keys. */
abstract class Keyed extends Value.Collection {
  final KeyTable table = new KeyTable();
  private boolean frozen;

  /** A new one of the same type. */
  abstract Keyed empty();

  /** The table, for a change. */
  final KeyTable changing() {
    if (frozen) {
      throw frozen();
    }
    return table;
  }

  @Override
  public final long size() {
    return table.size();
  }

  @Override
  public final NookList items() {
    return table.keys(size());
  }

  @Override
  public final boolean contains(@Nullable Object key) {
    return table.has(key);
  }

  @Override
  public final boolean containsInteger(long key) {
    return table.getInteger(key) != Marker.ABSENT;
  }

  @Override
  public final int contentHash() {
    return table.hashOfKeys();
  }

  @Override
  public final void freeze() {
    frozen = true;
  }

  /** Whether it is frozen, its keys, and for a map their values. */
  @Override
  public final NookList saved() {
    return NookList.of(frozen, items(), this instanceof Value.Mapping map ? map.values() : null);
  }

  @Override
  public final void restore(NookList parts) {
    if (!(parts.size() == 3
        && parts.get(0) instanceof Boolean wasFrozen
        && parts.get(1) instanceof NookList keys
        && keys.isArray())) {
      throw CollectionFunctions.damaged(this);
    }
    NookList values = parts.get(2) instanceof NookList list ? list : null;
    if (values == null ? this instanceof Value.Mapping : values.size() != keys.size()) {
      throw CollectionFunctions.damaged(this);
    }
    for (int i = 0; i < keys.used; i++) {
      table.put(keys.get(i), values == null ? null : values.get(i));
    }
    frozen = wasFrozen;
  }
}

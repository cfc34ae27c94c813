package nook.library.java;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The Java objects that hold others, by what Nook can do with them. */
final class JavaContainers {
  /** A table shows both ends of its rows, so it is given them all, up to here. */
  private static final int MOST_IN_TABLE = 100_000;

  private JavaContainers() {}

  /** An iterable, an iterator, an enumeration or a stream. */
  static class Walked extends JavaObject implements Value.Iterable {
    Walked(JavaType type, Object target) {
      super(type, target);
    }

    @Override
    public NookList items() {
      return type.bridge.toNookList(type.bridge.guard(() -> JavaContents.all(target)));
    }

    @Override
    public NookList walk() {
      JavaBridge bridge = type.bridge;
      Iterator<?> rest = bridge.guard(() -> JavaContents.iterator(target));
      return NookList.drawnFrom(
          () -> {
            Object next = bridge.guard(() -> rest.hasNext() ? rest.next() : Marker.ABSENT);
            return next == Marker.ABSENT ? next : bridge.toNook(next);
          });
    }
  }

  /** A collection. */
  static class Counted extends Walked implements Value.Sized, Value.Tabular {
    Counted(JavaType type, Object target) {
      super(type, target);
    }

    @Override
    public final long size() {
      return type.bridge.guard(() -> JavaContents.size(target));
    }

    @Override
    public final Object table() {
      List<@Nullable Object> items = type.bridge.preview.orElse(target, this::forTable, List.of());
      NookList rows = new NookList();
      for (Object item : items) {
        rows.add(item instanceof Row row ? row.toScope(type.bridge) : type.bridge.toNook(item));
      }
      return rows;
    }

    private List<@Nullable Object> forTable() throws ReflectiveOperationException {
      List<@Nullable Object> items = JavaContents.first(target, MOST_IN_TABLE);
      for (int i = 0; i < items.size(); i++) {
        if (items.get(i) instanceof Record record) {
          items.set(i, new Row(JavaContents.components(record)));
        } else if (items.get(i) instanceof Map.Entry<?, ?> entry) {
          Map<String, @Nullable Object> pair = new LinkedHashMap<>();
          pair.put("key", entry.getKey());
          pair.put("value", entry.getValue());
          items.set(i, new Row(pair));
        }
      }
      return items;
    }

    @Override
    public final String extent() {
      int size = type.bridge.preview.orElse(target, () -> JavaContents.size(target), -1);
      String count = Repr.count(size, target instanceof Map ? "key" : "item");
      String cut = ", of which the table has the first " + Repr.grouped(MOST_IN_TABLE);
      return size < 0 ? "unknown size" : size > MOST_IN_TABLE ? count + cut : count;
    }
  }

  /** A list or an array. */
  static final class Positional extends Counted implements Value.Indexed {
    private static final String LENGTH = "length";

    Positional(JavaType type, Object target) {
      super(type, target);
    }

    @Override
    public @Nullable Object at(long index) {
      int at = (int) index;
      return type.bridge.toNook(
          type.bridge.guard(
              () -> target instanceof List<?> list ? list.get(at) : Array.get(target, at)));
    }

    @Override
    @SuppressWarnings("unchecked") // As in Java with a raw type, the user answers for it.
    public void setAt(long index, @Nullable Object item) {
      Class<?> wanted = type.raw.isArray() ? type.raw.getComponentType() : Object.class;
      Object converted = new ToJava(type.bridge, "an item").convert(item, wanted);
      if (type.raw.isArray()) {
        Array.set(target, (int) index, converted);
      } else {
        type.bridge.guard(() -> ((List<@Nullable Object>) target).set((int) index, converted));
      }
    }

    @Override
    public List<String> members() {
      List<String> names = new ArrayList<>(super.members());
      if (type.raw.isArray()) {
        names.add(0, LENGTH);
      }
      return names;
    }

    @Override
    public @Nullable Object member(String name) {
      return type.raw.isArray() && name.equals(LENGTH) ? (Object) size() : super.member(name);
    }
  }

  /** A map. */
  static final class ByKey extends Counted implements Value.Mapping {
    private final Map<@Nullable Object, @Nullable Object> map;

    @SuppressWarnings("unchecked") // As in Java with a raw type, the user answers for it.
    ByKey(JavaType type, Object target) {
      super(type, target);
      map = (Map<@Nullable Object, @Nullable Object>) target;
    }

    @Override
    public NookList items() {
      return type.bridge.toNookList(type.bridge.guard(() -> JavaContents.all(map.keySet())));
    }

    @Override
    public NookList walk() {
      return items();
    }

    @Override
    public NookList values() {
      return type.bridge.toNookList(type.bridge.guard(() -> JavaContents.all(map.values())));
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      Object converted = key(key);
      Object found = type.bridge.guard(() -> map.getOrDefault(converted, Marker.ABSENT));
      return found == Marker.ABSENT ? found : type.bridge.toNook(found);
    }

    @Override
    public void put(@Nullable Object key, @Nullable Object value) {
      Object name = key(key);
      Object converted = new ToJava(type.bridge, "a value").convert(value, Object.class);
      type.bridge.guard(() -> map.put(name, converted));
    }

    /** A small integer is a {@code Long} in a map whose keys are, so that each key is found. */
    private @Nullable Object key(@Nullable Object key) {
      boolean keepsLong =
          key instanceof Long
              && type.bridge.guard(
                  () -> !map.isEmpty() && map.keySet().iterator().next() instanceof Long);
      return keepsLong ? key : new ToJava(type.bridge, "a key").convert(key, Object.class);
    }
  }

  /** A record. */
  static final class Components extends JavaObject implements Value.Tabular {
    Components(JavaType type, Object target) {
      super(type, target);
    }

    @Override
    public Object table() {
      JavaPreview preview = type.bridge.preview;
      return new Row(preview.orElse(target, () -> JavaContents.components(target), Map.of()))
          .toScope(type.bridge);
    }

    @Override
    public String extent() {
      return Repr.count(type.raw.getRecordComponents().length, "component");
    }
  }

  /** A row of a table, in Java's values. */
  private record Row(Map<String, @Nullable Object> cells) {
    Scope toScope(JavaBridge bridge) {
      Scope scope = new Scope();
      cells.forEach((name, value) -> scope.put(name, bridge.toNook(value)));
      return scope;
    }
  }
}

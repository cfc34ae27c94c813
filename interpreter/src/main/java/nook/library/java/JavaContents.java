package nook.library.java;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import nook.runtime.Limits;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/** Reads what Java's containers hold. It runs the user's Java code, on any thread. */
final class JavaContents {
  private JavaContents() {}

  /** The items of an array or of anything iterable, or a map's entries. */
  static Iterator<?> iterator(Object source) {
    if (source instanceof Iterable<?> iterable) {
      return iterable.iterator();
    } else if (source instanceof Map<?, ?> map) {
      return map.entrySet().iterator();
    } else if (source instanceof Iterator<?> iterator) {
      return iterator;
    } else if (source instanceof Enumeration<?> enumeration) {
      return enumeration.asIterator();
    } else if (source instanceof BaseStream<?, ?> stream) {
      return stream.iterator();
    }
    return IntStream.range(0, Array.getLength(source))
        .mapToObj(index -> Array.get(source, index))
        .iterator();
  }

  /** At most so many of those. */
  static List<@Nullable Object> first(Object source, long most) {
    List<@Nullable Object> items = new ArrayList<>();
    for (Iterator<?> rest = iterator(source); items.size() < most && rest.hasNext(); ) {
      Machine.pollThread();
      Object item = rest.next();
      // A map may give one entry over and over, with new contents.
      items.add(source instanceof Map ? new SimpleImmutableEntry<>((Map.Entry<?, ?>) item) : item);
    }
    return items;
  }

  static List<@Nullable Object> all(Object source) {
    List<@Nullable Object> items = first(source, Limits.LIST_ITEMS + 1L);
    Limits.listSize(items.size());
    return items;
  }

  /** Whether it is an array, a collection or a map. */
  static boolean isCounted(Object source) {
    return source instanceof Collection || source instanceof Map || source.getClass().isArray();
  }

  static int size(Object counted) {
    if (counted instanceof Collection<?> collection) {
      return collection.size();
    }
    return counted instanceof Map<?, ?> map ? map.size() : Array.getLength(counted);
  }

  /** A record's components by name, less any that its module keeps closed. */
  static Map<String, @Nullable Object> components(Object record)
      throws ReflectiveOperationException {
    Map<String, @Nullable Object> components = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      if (accessor.trySetAccessible()) {
        components.put(component.getName(), accessor.invoke(record));
      }
    }
    return components;
  }
}

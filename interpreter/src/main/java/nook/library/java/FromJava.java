package nook.library.java;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import nook.library.collection.CollectionFunctions;
import nook.library.define.Builtin;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Value;

/** Copies Java's containers into Nook data, at every depth. */
final class FromJava {
  private final JavaBridge bridge;
  private int depth;

  FromJava(JavaBridge bridge) {
    this.bridge = bridge;
  }

  /** Whether an object is only what it holds. Walking anything else may use it up, or never end. */
  static boolean isData(Object object) {
    return JavaContents.isCounted(object)
        || object instanceof Record
        || object instanceof Map.Entry;
  }

  /** The copy of an object, or the object itself if it holds nothing to copy. */
  Object copy(JavaObject object) {
    Object source = object.target;
    if (!isData(source) && !(depth == 0 && object instanceof Value.Iterable)) {
      return object;
    } else if (++depth > ToJava.DEEPEST) {
      throw NookError.value(
          "this Java value holds itself, or nests more than " + ToJava.DEEPEST + " deep");
    }
    Object copy;
    if (source instanceof Record && !JavaContents.isCounted(source)) {
      copy = pairs(bridge.guard(() -> JavaContents.components(source)));
    } else if (source instanceof Map) {
      copy = pairs(source);
    } else if (source instanceof Map.Entry<?, ?> entry) {
      copy = items(bridge.guard(() -> Arrays.asList(entry.getKey(), entry.getValue())));
    } else {
      NookList items = items(bridge.guard(() -> JavaContents.all(source)));
      copy = source instanceof Set ? make("setOf", items) : items;
    }
    depth--;
    return copy;
  }

  private NookList items(List<?> values) {
    NookList items = new NookList();
    for (Object value : values) {
      bridge.machine.poll();
      Object item = bridge.toNook(value);
      items.add(item instanceof JavaObject object ? copy(object) : item);
    }
    return items;
  }

  /** A scope if every key is a string, and otherwise a map. */
  private Object pairs(Object map) {
    NookList pairs = items(bridge.guard(() -> JavaContents.all(map)));
    Scope scope = new Scope();
    for (int i = 0; i < pairs.size(); i++) {
      NookList pair = (NookList) Objects.requireNonNull(pairs.get(i));
      if (!(pair.get(0) instanceof String name)) {
        return make("mapOf", pairs);
      }
      scope.putKey(name, pair.get(1));
    }
    return scope;
  }

  private Object make(String name, NookList contents) {
    Builtin maker = (Builtin) new CollectionFunctions().make(name);
    maker.valueIn(new Root(bridge.machine, bridge.machine.workingDirectory()));
    return Objects.requireNonNull(maker.apply(contents));
  }
}

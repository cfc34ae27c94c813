package nook.runtime.scope;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks into a scope in order to show it: at a cost that ignores its size, and unwatched. */
public final class Peek {
  private Peek() {}

  /** At most the first {@code most} own public names. */
  public static List<String> names(Scope scope, int most) {
    if (!scope.shape.isDictionary()) {
      return scope.names().subList(0, Math.min(most, scope.size()));
    }
    return scope.table().names(false, most);
  }

  /** The value of an own public name, or absent. A root's watcher does not hear of it. */
  public static @Nullable Object value(Scope scope, String name) {
    return scope instanceof Root root && root.has(name) ? root.peek(name) : scope.get(name);
  }
}

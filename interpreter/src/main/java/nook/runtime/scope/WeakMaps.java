package nook.runtime.scope;

import java.lang.ref.WeakReference;
import java.util.Iterator;
import java.util.Map;

/** Upkeep of maps whose values are held weakly. */
final class WeakMaps {
  private WeakMaps() {}

  /** Drops the entries that were collected, and gives the size at which to do so again. */
  static <T> int sweep(Map<String, WeakReference<T>> map) {
    for (Iterator<WeakReference<T>> each = map.values().iterator(); each.hasNext(); ) {
      if (each.next().get() == null) {
        each.remove();
      }
    }
    return 2 * map.size() + 16;
  }
}

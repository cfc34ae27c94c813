package nook.library.collection;

import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import nook.runtime.value.Marker;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Items without repeats, in the order of first insertion. */
final class NookSet extends Keyed {
  static NookSet of(NookList items) {
    NookSet set = new NookSet();
    for (int i = 0, count = Limits.listSize(items.size()); i < count; i++) {
      Machine.pollThread();
      set.push(items.get(i));
    }
    return set;
  }

  @Override
  public String type() {
    return "set";
  }

  @Override
  Keyed empty() {
    return new NookSet();
  }

  @Override
  public NookList contents(long most) {
    return table.keys(most);
  }

  @Override
  public @Nullable NookList aligned(Value.Collection other) {
    NookList items = items();
    for (int i = 0; i < items.used; i++) {
      if (!other.contains(items.get(i))) {
        return null;
      }
    }
    return items;
  }

  @Override
  public void push(@Nullable Object item) {
    changing().put(item, null);
  }

  @Override
  public @Nullable Object remove(@Nullable Object item) {
    if (changing().remove(item) == Marker.ABSENT) {
      throw NookError.name("this set has no item " + Repr.brief(item) + " to remove")
          .hint("Test for it first: `if x in s { remove(s, x) }`.");
    }
    return item;
  }
}

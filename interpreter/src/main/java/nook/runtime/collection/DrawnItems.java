package nook.runtime.collection;

import java.util.function.Supplier;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** The items of a loop, drawn one at a time. The list is always one longer, until they run out. */
final class DrawnItems implements NookList.Follower {
  private final Supplier<@Nullable Object> source;
  private long drawn;
  private long taken;
  private boolean ended;
  private @Nullable Object last;

  /** Kept because a step that is started again asks for its item twice. */
  private @Nullable Object beforeLast;

  DrawnItems(Supplier<@Nullable Object> source) {
    this.source = source;
  }

  @Override
  public void taken(long index) {
    taken = index + 1;
  }

  @Override
  public void measured() {
    if (taken == drawn && !ended) {
      Object next = source.get();
      ended = next == Marker.ABSENT;
      if (!ended) {
        beforeLast = last;
        last = next;
        drawn++;
      }
    }
  }

  long size() {
    return drawn;
  }

  @Nullable Object get(long index) {
    return index == drawn - 1 ? last : beforeLast;
  }
}

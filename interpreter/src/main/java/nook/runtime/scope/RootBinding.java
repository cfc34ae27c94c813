package nook.runtime.scope;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/**
 * One name of a root. It stays the same object while anything refers to it, so code binds to it
 * once.
 *
 * <p>While the root lacks the name, the binding holds the library's value of it, if there is one.
 */
public final class RootBinding extends Binding {
  private final Root root;
  private final String name;
  private boolean present;

  /** Whether the name will be private when it is next added to the root. */
  boolean hidden;

  private @Nullable Object setAside;

  /** What is to run when the value next changes. It is held weakly. */
  private @Nullable Set<Runnable> dependents;

  /** How often the running cell has changed a value that something depended on. */
  private int changes;

  RootBinding(Root root, String name) {
    super(Marker.ABSENT);
    this.root = root;
    this.name = name;
    hidden = name.startsWith("_");
    guarded = true;
  }

  public String name() {
    return name;
  }

  /** Whether the root itself has this name now. */
  public boolean isPresent() {
    return present;
  }

  @Override
  @Nullable Object unpack() {
    if (value == Marker.WATCHED) {
      value = setAside;
      setAside = null;
      root.reportRead(this);
      return get();
    }
    if (value == Marker.ABSENT) {
      value = root.library(name);
      return value;
    }
    return super.unpack();
  }

  /** The value, with no read reported. */
  @Nullable Object peek() {
    return value == Marker.WATCHED ? setAside : get();
  }

  @Override
  void beforeWrite() {
    root.refuseIfFrozen(name);
    super.beforeWrite();
    setAside = null;
    if (!present) {
      root.table().add(name, this, hidden);
      present = true;
    }
    root.reportWrite(this);
    if (dependents != null) {
      for (Runnable dependent : dependents) {
        dependent.run();
      }
      dependents = null;
      changes++;
    }
  }

  /** For engines: the block that this holds, unless it is apt to change; or else null. */
  public @Nullable Block steadyBlock() {
    Object held = value == Marker.WATCHED ? setAside : value;
    return changes < 2 && held instanceof Block block ? block : null;
  }

  /** For engines: has something run before the {@link #steadyBlock} is replaced. */
  public void onChange(Runnable dependent) {
    if (dependents == null) {
      dependents = Collections.newSetFromMap(new WeakHashMap<>());
    }
    dependents.add(dependent);
    guarded = true;
  }

  /** Makes the next read and the next write each take the slow way once. */
  void watch() {
    if (present && value != Marker.WATCHED) {
      setAside = get();
      value = Marker.WATCHED;
      unboxed = 0;
    }
    guarded = true;
    changes = 0;
  }

  void clear() {
    beforeWrite();
    present = false;
    hidden = name.startsWith("_");
    value = Marker.ABSENT;
    unboxed = 0;
    guarded = true;
  }
}

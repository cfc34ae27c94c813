package nook.runtime.scope;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.runtime.Machine;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** The top scope of a notebook or a file. */
public final class Root extends Scope {
  /** Hears of the use of a root's names. */
  public interface Watcher {
    /** A name's value is read, for the first time since {@link #watch} and before any write. */
    void read(String name);

    /** A name is about to be assigned or removed. It may be told more than once. */
    void written(String name);
  }

  private final Machine machine;
  private final Path directory;
  private final Exports exports = new Exports(this);

  /** Weak, so that a name that the root lacks lasts only as long as the code that mentions it. */
  private final Map<String, WeakReference<RootBinding>> bindings = new HashMap<>();

  private int sweepAt = 256;
  private final Map<String, Object> library = new HashMap<>();
  private final Map<String, String> docs = new HashMap<>();
  private @Nullable Watcher watcher;

  /**
   * An empty root.
   *
   * @param directory what the paths of its imports are relative to
   */
  public Root(Machine machine, Path directory) {
    this.machine = machine;
    this.directory = directory;
    becomeDictionary();
  }

  public Machine machine() {
    return machine;
  }

  public Path directory() {
    return directory;
  }

  public Exports exports() {
    return exports;
  }

  /** For engines: the binding that this name has, or will have. */
  public RootBinding binding(String name) {
    WeakReference<RootBinding> known = bindings.get(name);
    RootBinding binding = known == null ? null : known.get();
    if (binding == null) {
      if (bindings.size() >= sweepAt) {
        sweepAt = WeakMaps.sweep(bindings);
      }
      binding = new RootBinding(this, name);
      bindings.put(name, new WeakReference<>(binding));
    }
    return binding;
  }

  /** The library's value for a name, as code written in this root sees it, or absent. */
  public Object library(String name) {
    Object found = library.get(name);
    if (found == null) {
      found = machine.services().library(name, this);
      if (found != Marker.ABSENT) {
        library.put(name, found);
      }
    }
    return found;
  }

  /** The comment above the assignment that last documented a name. */
  public @Nullable String doc(String name) {
    return docs.get(name);
  }

  public void document(String name, String doc) {
    docs.put(name, doc);
  }

  /** The value of an own name, private or not, with no read reported to the watcher. */
  public @Nullable Object peek(String name) {
    return holds(name, true) ? binding(name).peek() : Marker.ABSENT;
  }

  /**
   * Reports the first read and the first write of each name from now on; null stops the reports.
   * Later uses of a name cost nothing.
   */
  public void watch(@Nullable Watcher newWatcher) {
    watcher = newWatcher;
    if (newWatcher != null) {
      for (RootBinding binding : present()) {
        binding.watch();
      }
    }
  }

  /** Takes out every name, even if this is frozen, so that an earlier state can be put back. */
  public void clear() {
    shape = shape.asDictionary();
    for (RootBinding binding : present()) {
      binding.clear();
    }
    value0 = new NameTable();
    docs.clear();
  }

  private List<RootBinding> present() {
    List<RootBinding> present = new ArrayList<>();
    for (String name : allNames()) {
      present.add(binding(name));
    }
    return present;
  }

  void reportRead(RootBinding binding) {
    if (watcher != null) {
      watcher.read(binding.name());
    }
  }

  void reportWrite(RootBinding binding) {
    if (watcher != null) {
      watcher.written(binding.name());
    }
  }

  @Override
  void define(String name, @Nullable Object value, boolean hidden) {
    RootBinding binding = binding(name);
    binding.hidden = hidden;
    binding.set(value);
  }

  @Override
  public void freeze() {
    super.freeze();
    for (RootBinding binding : present()) {
      binding.value = binding.peek();
      binding.guarded = true;
    }
  }
}

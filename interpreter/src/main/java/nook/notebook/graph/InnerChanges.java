package nook.notebook.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nook.notebook.CellRun;
import nook.notebook.graph.Fingerprint.Sample;
import nook.runtime.scope.Root;
import nook.runtime.value.Marker;
import org.jspecify.annotations.Nullable;

/** Finds the root's names whose values a cell changed inside, as {@code push(xs, 1)} does. */
final class InnerChanges {
  /** What one cell may spend on samples, in values. */
  private static final int BUDGET = 200_000;

  /** A sample of each name that can change inside, as the last cell left it. */
  private final Map<String, Sample> samples = new HashMap<>();

  private long budget;

  /** Whether values may have changed since the last cell, for which the next is not to blame. */
  boolean outdated;

  void catchUp(Root root) {
    if (outdated) {
      reset(root);
    }
  }

  /** The names that a run changed but did not assign. */
  List<String> after(CellRun run) {
    budget = BUDGET;
    List<String> changed = new ArrayList<>();
    for (String name : run.reads) {
      if (!run.written().contains(name) && differs(run.root, name)) {
        changed.add(name);
      }
    }
    for (String name : run.written()) {
      note(run.root, name);
    }
    if (!changed.isEmpty()) {
      // Another name may share what has changed.
      for (String name : run.root.allNames()) {
        if (budget > 0 && !changed.contains(name) && differs(run.root, name)) {
          changed.add(name);
        }
      }
    }
    return changed;
  }

  /** Whether a name that may have changed is to count as changed. */
  boolean confirms(Root root, String name) {
    budget = BUDGET;
    return differs(root, name) || !isWhole(name);
  }

  /** Whether a name's sample covers all of its value. */
  boolean isWhole(String name) {
    Sample sample = samples.get(name);
    return sample != null && sample.whole();
  }

  /** Takes the root as it is now to be unchanged. */
  void reset(Root root) {
    outdated = false;
    samples.clear();
    for (String name : root.allNames()) {
      budget = BUDGET;
      note(root, name);
    }
  }

  private boolean differs(Root root, String name) {
    Sample before = samples.get(name);
    Sample now = note(root, name);
    return before != null && now != null && now.digest() != before.digest();
  }

  private @Nullable Sample note(Root root, String name) {
    Object value = root.peek(name);
    boolean fixed = value == Marker.ABSENT || value instanceof String || value instanceof Number;
    if (fixed || budget <= 0) {
      samples.remove(name);
      return null;
    }
    Sample sample = Fingerprint.sample(value);
    budget -= sample.cost();
    samples.put(name, sample);
    return sample;
  }
}

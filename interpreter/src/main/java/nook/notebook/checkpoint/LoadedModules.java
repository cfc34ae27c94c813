package nook.notebook.checkpoint;

import nook.runtime.collection.NookList;

/** The modules that a session has run, which an {@code import} gives again without running them. */
public interface LoadedModules {
  /** How often a module has been asked for. */
  long uses();

  /** All of them, as values. */
  NookList saved();

  /** Replaces them with what {@link #saved} gave, less the ones whose files have changed. */
  void restore(NookList saved);
}

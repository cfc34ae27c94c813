package nook.resolve.tree;

/** How much a block or a loop has been walked since it was last compiled. */
public final class Heat {
  /** Calls or rounds. */
  public int count;

  /** How often it has been handed to the compiler. */
  public int compilations;

  /** Whether the compiler found it too large, so that it stays on the tree-walker. */
  public boolean refused;
}

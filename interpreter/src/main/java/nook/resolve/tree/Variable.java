package nook.resolve.tree;

/** A slot of a running block: a local, the binding that holds one, or a partial result. */
public final class Variable {
  public final int slot;

  /** Every {@link Kind} that the tree-walker has put here. */
  public int seen;

  public Variable(int slot) {
    this.slot = slot;
  }
}

package nook.ir;

/** A slot of a running block: a local, the binding that holds one, or a partial result. */
public final class Variable extends TypeProfile {
  public final int slot;

  public Variable(int slot) {
    this.slot = slot;
  }
}

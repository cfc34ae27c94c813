package nook.ir;

/** How much a block or a loop has been walked since it was last compiled. */
public final class Hotness {
  /** Calls or rounds. */
  public int count;

  /** How many of those calls were made by code that is itself walked. */
  public int fromWalker;

  /** How many times a loop was started in those rounds. */
  public int starts;

  /** Whether it is to be compiled at once, for the sake of a short loop in it. */
  public boolean promoted;

  /** How many more times it may be put off, if its time goes to a compiled loop in it. */
  public int patience;

  /** When it was last put off, by {@link System#nanoTime}. */
  public long since;

  /** How often it has been handed to the compiler. */
  public int compilations;

  /** Whether the compiler found it too large, so that it stays on the tree-walker. */
  public boolean refused;
}

package nook.ir;

import nook.syntax.Node;

/**
 * The outermost statement around a block: all the text that it takes to resolve the block again.
 */
public record Outermost(Way way, Node statement) {
  /** How the statement came to be run. */
  public enum Way {
    /** At the top of a cell or a file. */
    TOP,
    /** In the text that {@code eval} was given. */
    EVAL,
    /** It is the open block that {@code run} was given. */
    RUN
  }
}

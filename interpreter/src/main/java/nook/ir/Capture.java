package nook.ir;

/**
 * What one of a closure's captured values is, in terms of the text alone, so that it can be saved.
 *
 * @param at where the construct that holds it has its opening brace, as an offset in the source; -1
 *     for the scope that was given to {@code eval} or {@code run}
 * @param name a variable's name; otherwise empty
 * @param boxed whether a closure holds the variable's binding, not its value
 */
public record Capture(Role role, int at, String name, boolean boxed) {
  /** What the value is to its construct. */
  public enum Role {
    /** A variable of a call, {@code do}, literal, loop or {@code catch}. */
    VARIABLE,
    /** A name that a pattern has bound, as a later default sees it. */
    EARLIER,
    /** The scope that holds the construct's names, or that it enters. */
    SCOPE,
    /** An open block's subject, or absent. */
    SUBJECT,
    /** What {@code this} is in a block. */
    THIS,
    /** An open block's argument, or absent. */
    ARGUMENT,
    /** The wait of an {@code await}. */
    AWAIT
  }

  public Capture(Role role, int at) {
    this(role, at, "", false);
  }
}
